#pragma once

#include <cstring>

#include "kernels/turbulence/model.hpp"
#include "kernels/turbulence/model_closure.hpp"

namespace vane {

template <class Model>
class ListedModel final : public TurbulenceModel {
public:
    explicit ListedModel(const Model& model) : model_(model) {}

    std::span<const char* const> fields() const override { return Model::fields; }
    std::span<const char* const> outputs() const override {
        if constexpr (Hybrid<Model>) {
            return Model::outputs;
        } else {
            return {};
        }
    }
    int steps() const override { return Model::steps; }
    Abilities abilities() const override {
        return {ResolvesWalls<Model>, HasWallFunctions<Model>, Anisotropic<Model>, KnowsAllStresses<Model>,
                nonlocal_kind_of<Model>()};
    }

    bool correct_for(RotationCorrection correction) override {
        if constexpr (requires { model_.rotation; }) {
            const auto choose = [&](double& constant, double value) { correction_ = &(constant = value); };
            if (correction == RotationCorrection::hellsten)
                choose(model_.rotation.hellsten, hellsten_constant());
            if (correction == RotationCorrection::wilcox_chambers) choose(model_.rotation.wilcox_chambers, 9);
            if (correction == RotationCorrection::launder && std::strcmp(Model::fields[1], "epsilon") == 0)
                choose(model_.rotation.launder, 0.2);
        }
        return correction == RotationCorrection::none || correction_ != nullptr;
    }

    Constants constants() override {
        return model_.constants() +
               (correction_ ? Constants{{"c_rotation", correction_, true}} : Constants{});
    }

    std::vector<TransportForm> form(const Stream& stream) const override {
        return listed(model_.form(stream));
    }
    std::vector<double> inflow(const Stream& stream) const override { return listed(model_.inflow(stream)); }

private:
    static constexpr double hellsten_constant() {
        if constexpr (requires { Model::hellsten_constant; }) {
            return Model::hellsten_constant;
        } else {
            return 3.6;
        }
    }

    template <int N, class T>
    static std::vector<T> listed(const Vec<N, T>& values) {
        return {std::begin(values.at), std::end(values.at)};
    }

    template <int D>
    std::unique_ptr<Closure<D>> scaled_closure(const Stream& stream) const {
        Model scaled = model_;
        if constexpr (requires { scaled.scale_to(stream); }) scaled.scale_to(stream);
        return std::make_unique<ModelClosure<Model, D>>(scaled, model_.form(stream));
    }
    std::unique_ptr<Closure<2>> closure_in_2d(const Stream& stream) const override {
        return scaled_closure<2>(stream);
    }
    std::unique_ptr<Closure<3>> closure_in_3d(const Stream& stream) const override {
        return scaled_closure<3>(stream);
    }

    Model model_;
    double* correction_ = nullptr;
};

template <class Model>
void add_model(Catalogue& catalogue, const char* name, const char* variant, const Model& model) {
    catalogue.push_back({name, variant, std::make_unique<ListedModel<Model>>(model)});
}

}  // namespace vane
