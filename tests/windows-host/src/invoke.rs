//! Calls an export with a number of arguments that is known only at run time.
//!
//! On 32 bits an export is stdcall: it pops its own arguments. One that pops more or fewer than it was
//! registered with corrupts Excel's stack, and only assembly can see that happen.

use std::arch::asm;

use libc::c_void;
use xladd::xlcall::XLOPER12;

/// Calls `export` with exactly these arguments, and checks that it pops them all.
///
/// # Safety
/// `export` must be a function that takes XLOPER12 pointers, and the arguments must be valid.
#[cfg(target_arch = "x86")]
pub unsafe fn invoke(export: *const c_void, arguments: &[*const XLOPER12]) -> *mut XLOPER12 {
    let result;
    let bytes_left: i32;
    // SAFETY: the callee preserves edi, from which the stack pointer is restored whatever it popped.
    unsafe {
        asm!(
            "mov edi, esp",
            "jecxz 3f",
            "2:", // Push the arguments, last first.
            "push dword ptr [edx + 4 * ecx - 4]",
            "loop 2b",
            "3:",
            "call eax",
            "xchg edi, esp",
            "neg edi",
            "add edi, esp",
            inout("eax") export => result,
            in("ecx") arguments.len(),
            in("edx") arguments.as_ptr(),
            out("edi") bytes_left,
            clobber_abi("stdcall"),
        );
    }
    assert_eq!(bytes_left, 0, "the export does not pop the {} arguments it registered", arguments.len());
    result
}

/// Calls `export` with these arguments.
///
/// # Safety
/// `export` must be a function that takes this many XLOPER12 pointers, and the arguments must be valid.
#[cfg(target_arch = "x86_64")]
pub unsafe fn invoke(export: *const c_void, arguments: &[*const XLOPER12]) -> *mut XLOPER12 {
    // The convention wants at least four stack slots, and an even number to keep the stack aligned.
    let mut slots = arguments.to_vec();
    slots.resize(arguments.len().max(4).next_multiple_of(2), std::ptr::null());
    let result;
    // SAFETY: the callee preserves rdi, from which the stack pointer is restored.
    unsafe {
        asm!(
            "mov rdi, rsp",
            "2:", // Push the slots, last first.
            "push qword ptr [rdx + 8 * rcx - 8]",
            "loop 2b",
            "mov rcx, [rsp]", // The first four arguments travel in registers.
            "mov rdx, [rsp + 8]",
            "mov r8, [rsp + 16]",
            "mov r9, [rsp + 24]",
            "call rax",
            "mov rsp, rdi",
            inout("rax") export => result,
            in("rcx") slots.len(),
            in("rdx") slots.as_ptr(),
            out("rdi") _,
            clobber_abi("win64"),
        );
    }
    result
}
