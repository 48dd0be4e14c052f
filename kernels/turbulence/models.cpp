// The table of turbulence models.
#include <cstring>

#include "kernels/turbulence/k_epsilon.hpp"
#include "kernels/turbulence/model_closure.hpp"
#include "kernels/turbulence/spalart_allmaras.hpp"
#include "kernels/turbulence/sst.hpp"

namespace vane {

template <int D>
std::unique_ptr<Closure<D>> closure_named(const char* name) {
    std::unique_ptr<Closure<D>> table[] = {
        std::make_unique<ModelClosure<SpalartAllmaras, D>>(),
        std::make_unique<ModelClosure<Sst, D>>(),
        std::make_unique<ModelClosure<KEpsilon, D>>(),
    };
    for (std::unique_ptr<Closure<D>>& closure : table) {
        if (std::strcmp(closure->name(), name) == 0) return std::move(closure);
    }
    throw std::invalid_argument("a turbulence model is missing from the table of models");
}

template std::unique_ptr<Closure<2>> closure_named(const char*);
template std::unique_ptr<Closure<3>> closure_named(const char*);

}  // namespace vane
