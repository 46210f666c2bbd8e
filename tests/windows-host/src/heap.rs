//! Measures the process heap, from which Rust allocates on Windows, in the add-in as in the host.

use std::mem;

use winapi::um::heapapi::{GetProcessHeap, HeapLock, HeapUnlock, HeapWalk};
use winapi::um::minwinbase::{PROCESS_HEAP_ENTRY, PROCESS_HEAP_ENTRY_BUSY};

pub fn bytes_in_use() -> usize {
    let mut total = 0;
    // SAFETY: a zeroed entry starts a walk, and the lock keeps the heap still until the walk ends.
    unsafe {
        let heap = GetProcessHeap();
        let mut entry: PROCESS_HEAP_ENTRY = mem::zeroed();
        HeapLock(heap);
        while HeapWalk(heap, &mut entry) != 0 {
            if entry.wFlags & PROCESS_HEAP_ENTRY_BUSY != 0 {
                total += entry.cbData as usize;
            }
        }
        HeapUnlock(heap);
    }
    total
}
