// The table of turbulence models.
#include "kernels/turbulence/model_closure.hpp"
#include "kernels/turbulence/spalart_allmaras.hpp"
#include "kernels/turbulence/sst.hpp"

namespace vane {

template <int D>
std::vector<std::unique_ptr<Closure<D>>> all_closures() {
    std::vector<std::unique_ptr<Closure<D>>> table;
    table.push_back(std::make_unique<ModelClosure<SpalartAllmaras, D>>());
    table.push_back(std::make_unique<ModelClosure<Sst, D>>());
    return table;
}

template std::vector<std::unique_ptr<Closure<2>>> all_closures();
template std::vector<std::unique_ptr<Closure<3>>> all_closures();

}  // namespace vane
