// Prints the most memory that one call holds, at two sizes. It is a program of its own because counting slows malloc.

#include <malloc.h>

#include <algorithm>
#include <cstdio>

#include "growth.hpp"

static long held, peak;

// Before a large call the add-in checks for room, with blocks of 4 MiB that it frees at once and never touches.
static long bytesOf(void* block) {
    const long bytes = malloc_usable_size(block), probe = 4 << 20;
    return probe <= bytes && bytes < probe + 4096 ? 0 : bytes;
}

static void* counted(void* block) {
    peak = std::max(peak, held += bytesOf(block));
    return block;
}

// The add-in takes all its memory from these, and a program's own definitions come before the C library's.
extern "C" {
void* __libc_malloc(size_t);
void* __libc_calloc(size_t, size_t);
void* __libc_realloc(void*, size_t);
void __libc_free(void*);

void* malloc(size_t size) { return counted(__libc_malloc(size)); }
void* calloc(size_t count, size_t size) { return counted(__libc_calloc(count, size)); }
void* realloc(void* block, size_t size) {
    held -= bytesOf(block);
    return counted(__libc_realloc(block, size));
}
void free(void* block) {
    held -= bytesOf(block);
    __libc_free(block);
}
}

// It includes the result, but neither the caller's cells nor what the first call sets up for good.
static double kibibytes(const Job& job) {
    job(USUAL_MARGIN);
    const long before = peak = held;
    job(USUAL_MARGIN);
    if (peak == before) throw std::runtime_error("the add-in's memory was not counted");
    return (peak - before) / 1024.0;
}

int main(int count, char** arguments) {
    if (count != 2) return std::fputs("usage: memory LIBFLOATER.SO\n", stderr), 2;
    AddIn::open(arguments[1]);
    std::printf("\nThe note takes %.1f KiB.\n", kibibytes(notePrice()));
    std::puts("\n| Ten times the | From | Before, KiB | After, KiB | Ratio |\n|---|--:|--:|--:|--:|");
    for (const Growth& growth : growths()) {
        const double before = kibibytes(growth.job(growth.size)), after = kibibytes(growth.job(10 * growth.size));
        std::printf("| %s | %d | %.0f | %.0f | %.1f |\n", growth.what, growth.size, before, after, after / before);
    }
}
