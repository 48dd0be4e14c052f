#include "study/process.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstring>

#include "base/error.hpp"

namespace vane {
namespace {

/// Blocks the stop signals and SIGCHLD during its lifetime, so that next() can wait for them.
class HeldSignals {
public:
    HeldSignals() {
        std::signal(SIGCHLD, SIG_DFL);  // were it ignored, the child's status would be lost
        sigemptyset(&held_);
        for (const int signal : {SIGINT, SIGTERM, SIGUSR1, SIGCHLD}) sigaddset(&held_, signal);
        sigprocmask(SIG_BLOCK, &held_, &before_);
    }
    HeldSignals(const HeldSignals&) = delete;
    HeldSignals& operator=(const HeldSignals&) = delete;
    ~HeldSignals() { sigprocmask(SIG_SETMASK, &before_, nullptr); }

    const sigset_t& mask_before() const { return before_; }

    siginfo_t next() const {
        siginfo_t info{};
        while (sigwaitinfo(&held_, &info) < 0) continue;
        return info;
    }

private:
    sigset_t held_{};
    sigset_t before_{};
};

pid_t spawn_process(std::vector<std::string>& words, const std::filesystem::path& log, const sigset_t& mask) {
    std::vector<char*> argv;
    for (std::string& word : words) argv.push_back(word.data());
    argv.push_back(nullptr);

    const int output = open(log.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
    if (output < 0) fail("cannot write {}: {}", log.string(), std::strerror(errno));
    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_adddup2(&files, output, STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&files, output, STDERR_FILENO);
    // A launcher would otherwise consume the standard input of the calling script.
    posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigmask(&attributes, &mask);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK);

    pid_t child = 0;
    const int error = posix_spawnp(&child, argv[0], &files, &attributes, argv.data(), environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&files);
    close(output);
    if (error != 0) reject("cannot start '{}': {}", words[0], std::strerror(error));
    return child;
}

}  // namespace

ProcessEnd run_process(std::vector<std::string> words, const std::filesystem::path& log) {
    const HeldSignals signals;
    const pid_t child = spawn_process(words, log, signals.mask_before());
    ProcessEnd end;
    int status = 0;
    do {
        const siginfo_t signal = signals.next();
        if (signal.si_signo == SIGCHLD) continue;
        end.interrupted = true;
        // Signals from the terminal reach the child directly, and a second one would cut its clean-up short.
        if (signal.si_code != SI_KERNEL) kill(child, signal.si_signo);
    } while (waitpid(child, &status, WNOHANG) == 0);
    end.status = WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status);
    return end;
}

}  // namespace vane
