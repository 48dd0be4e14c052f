#include "kernels/turbulence/listing.hpp"
#include "kernels/turbulence/models/k_epsilon.hpp"
#include "kernels/turbulence/models/k_epsilon_abid.hpp"
#include "kernels/turbulence/models/two_layer.hpp"

namespace vane {

void list_epsilon_models(Catalogue& catalogue) {
    add_model(catalogue, "k-epsilon", "", KEpsilon{});
    add_model(catalogue, "k-epsilon-abid", "damped", AbidKEpsilon{});
    add_model(catalogue, "k-epsilon-abid", "undamped", AbidKEpsilon::undamped());
    add_model(catalogue, "k-epsilon-two-layer", "chen-patel", TwoLayer<NonlocalKind::none>{});
    add_model(catalogue, "k-epsilon-two-layer", "bredberg", TwoLayer<NonlocalKind::friction>{});
}

}  // namespace vane
