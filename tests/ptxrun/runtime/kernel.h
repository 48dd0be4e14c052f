// What a translated kernel and the runtime know of each other. It includes nothing, to compile quickly.
#pragma once
// NOLINTBEGIN(modernize-use-using): kernels are C

typedef unsigned char u8;
typedef unsigned short u16;
typedef unsigned int u32;
typedef unsigned long u64;
typedef signed char s8;
typedef short s16;
typedef int s32;
typedef long s64;
typedef float f32;
typedef double f64;

typedef struct {
    u32 tid[3], ntid[3], ctaid[3], nctaid[3], laneid;
    u32* visits;  // to each basic block
    u8* shared;
    u8* local_top;
} Thread;

// What a basic block costs. TRIPS is its longest chain of global loads that wait for each other.
enum { FP64, FP64_DIVIDE, FP32, OTHER, TRIPS, COSTS };

typedef struct {
    const char* name;
    u64 size, initial_size;
    const char* initial;
    u64* address;
} Variable;

typedef struct {
    void (*run)(Thread*, u8* parameters);
    u32 cooperates;  // has barriers or warp exchanges
    u32 most_threads, shared_bytes, parameter_bytes;
    u32 parameter_count, block_count, site_count, variable_count;
    const u32 (*parameters)[2];  // offset and size
    const u32 (*costs)[COSTS];
    const char* const* sites;  // the text of each instruction that can fault
    const Variable* variables;
} Kernel;

// The values that the lanes in `lanes` brought to a warp exchange.
typedef struct {
    const u32* value;
    u32 lanes;
} Exchange;

#ifdef __cplusplus
extern "C" {
#endif
// These check an access and return where it really is. `access` is site << 8 | bytes << 1 | stores.
void* ptx_global(u64 address, u32 access);
void* ptx_shared(u64 address, u32 access);
void* ptx_local(u64 address, u32 access);
void* ptx_param(u64 address, u32 access);
void* ptx_generic(u64 address, u32 access);
u64 ptx_push_local(u32 bytes);
Exchange ptx_exchange(u32 mask, u32 value, u32 kind, u32 site);
u32 ptx_barrier(u32 vote);  // returns the sum of the votes
__attribute__((noreturn)) void ptx_trap(const char* why, u32 site);
#ifdef __cplusplus
}
#endif
// NOLINTEND(modernize-use-using)
