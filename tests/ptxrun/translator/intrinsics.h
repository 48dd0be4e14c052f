// The PTX instructions that take more than a line of C. Each translated kernel includes this after kernel.h.

// clang-format off
static inline f32 as_f32(u32 x) { return ((union { u32 from; f32 to; }){x}).to; }
static inline f64 as_f64(u64 x) { return ((union { u64 from; f64 to; }){x}).to; }
static inline u32 bits_f32(f32 x) { return ((union { f32 from; u32 to; }){x}).to; }
static inline u64 bits_f64(f64 x) { return ((union { f64 from; u64 to; }){x}).to; }
static inline f32 flush_f32(f32 x) { return __builtin_fabsf(x) < 0x1p-126f ? __builtin_copysignf(0, x) : x; }
static inline f64 flush_f64(f64 x) { return __builtin_fabs(x) < 0x1p-1022 ? __builtin_copysign(0, x) : x; }
static inline f64 upper_half(f64 x) { return as_f64(bits_f64(x) & 0xffffffff00000000); }
static inline f64 saturate(f64 x) { return x > 1 ? 1 : x > 0 ? x : 0; }
// clang-format on

// 0 is to nearest, 1 down, 2 up, 3 towards zero.
#define set_rounding(mode) __builtin_ia32_ldmxcsr(0x1f80 | (mode) << 13)
#define least(a, b) (a < b || b != b || (a == b && __builtin_signbit(a)) ? a : b)
#define greatest(a, b) (a > b || b != b || (a == b && __builtin_signbit(b)) ? a : b)

static inline u64 bit_field(u64 a, u32 first, u32 length, u32 width, int is_signed) {
    u64 field = 0, bit = 0;
    for (u32 i = 0; i < width && length > 0; ++i) {
        if (i < length && first + i < width)
            bit = a >> (first + i) & 1;
        else if (!is_signed)
            bit = 0;
        else if (first >= width)
            bit = a >> (width - 1) & 1;
        field |= bit << i;
    }
    return field;
}

static inline u64 bit_insert(u64 a, u64 b, u32 first, u32 length, u32 width) {
    for (u32 i = 0; i < length && first + i < width; ++i)
        b = (b & ~(1UL << (first + i))) | (a >> i & 1) << (first + i);
    return b;
}

static inline u64 bit_reverse(u64 a, u32 width) {
    u64 reversed = 0;
    for (u32 i = 0; i < width; ++i) reversed |= (a >> i & 1) << (width - 1 - i);
    return reversed;
}

static inline u32 permute(u64 bytes, u32 choices) {
    u32 result = 0;
    for (int i = 0; i < 4; ++i, choices >>= 4) {
        const s8 byte = bytes >> 8 * (choices & 7);
        result |= (u32)(u8)(choices & 8 ? byte >> 7 : byte) << 8 * i;
    }
    return result;
}

// Returns the value, and in bit 32 whether its lane was in range. An absent lane gives NaN.
enum { SHFL_up, SHFL_down, SHFL_bfly, SHFL_idx, WARP_BARRIER, VOTE, REDUX };
__attribute__((noinline, unused)) static u64 shuffle(int mode, int lane, u32 a, u32 b, u32 c, u32 mask,
                                                     u32 site) {
    const Exchange all = ptx_exchange(mask, a, mode, site);
    const int by = b & 31, segment = c >> 8 & 31, first = lane & segment, last = first | (c & 31 & ~segment);
    int from = mode == SHFL_up     ? lane - by
               : mode == SHFL_down ? lane + by
               : mode == SHFL_bfly ? lane ^ by
                                   : first | (by & ~segment);
    const u64 in_range = mode == SHFL_up ? from >= last : from <= last;
    if (!in_range) from = lane;
    return in_range << 32 | (all.lanes >> from & 1 ? all.value[from] : ~0U);
}

#define EACH_LANE(all, i)        \
    for (int i = 0; i < 32; ++i) \
        if (all.lanes >> i & 1)
