#pragma once

#include <memory>
#include <type_traits>
#include <utility>

namespace vane {

template <class Signature>
class Function;

/// Like std::function, but for an immutable callable, which copies share. It compiles to three small
/// functions per callable where std::function needs twenty, and the option tables hold hundreds of callables.
template <class Result, class... Arguments>
class Function<Result(Arguments...)> {
public:
    Function() = default;

    template <class Callable, class = std::invoke_result_t<const Callable&, Arguments...>>
    Function(Callable callable)
        : callable_(static_cast<const void*>(new Callable(static_cast<Callable&&>(callable))),
                    &destroy<Callable>),
          call_(&call<Callable>) {}

    explicit operator bool() const { return call_ != nullptr; }
    Result operator()(Arguments... arguments) const {
        return call_(callable_.get(), std::forward<Arguments>(arguments)...);
    }

private:
    template <class Callable>
    static Result call(const void* callable, Arguments... arguments) {
        return (*static_cast<const Callable*>(callable))(static_cast<Arguments&&>(arguments)...);
    }
    template <class Callable>
    static void destroy(const void* callable) {
        delete static_cast<const Callable*>(callable);
    }

    std::shared_ptr<const void> callable_;
    Result (*call_)(const void*, Arguments...) = nullptr;
};

}  // namespace vane
