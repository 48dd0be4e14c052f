#pragma once

#include <unistd.h>

#include <cstdarg>
#include <cstdio>

namespace ptxrun {

/// Prints the message, and ends the program with status 70.
[[noreturn]] __attribute__((format(printf, 1, 2))) inline void fail(const char* format, ...) {
    char message[8192];
    va_list values;
    va_start(values, format);
    vsnprintf(message, sizeof message, format, values);
    va_end(values);
    fflush(stdout);
    fprintf(stderr, "ptxrun: %s\n", message);
    _exit(70);
}

}  // namespace ptxrun
