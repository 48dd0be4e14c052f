#pragma once

#include <fmt/format.h>

#include <iosfwd>
#include <string>

namespace vane {

/// What a run tells its user. On a terminal the progress line rewrites itself; a log file gets plain lines.
class Log {
public:
    /// A null stream gives a silent log, as all ranks but the root have.
    explicit Log(std::ostream* stream);
    Log(const Log&) = delete;
    Log& operator=(const Log&) = delete;
    ~Log() { settle(); }

    template <class... Args>
    void say(fmt::format_string<Args...> text, Args&&... args) {
        line(fmt::format(text, std::forward<Args>(args)...));
    }

    /// A file gets at most one such line a second, and always the last.
    void progress(double seconds, std::string text);

private:
    void line(const std::string& text);
    void settle();

    std::ostream* stream_;
    bool live_;
    std::string pending_;
    double next_due_ = 0;
};

}  // namespace vane
