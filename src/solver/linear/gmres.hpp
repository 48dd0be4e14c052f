#pragma once

#include <functional>

#include "kernels/exec/buffer.hpp"
#include "parallel/communicator.hpp"

namespace vane {

struct KrylovLimits {
    double tolerance;
    int restart;  ///< below most_krylov_vectors
    int iterations;
};

struct KrylovReport {
    int iterations = 0;
    double reduction = 0;  ///< of the preconditioned residual
};

/// Restarted GMRES, preconditioned on the left. On a grid whose cells differ in size by ten orders no norm of
/// the residual means much, but the preconditioned residual estimates the error in each cell, which can be
/// weighed.
class Gmres {
public:
    using Operator = std::function<void(View<float> x, View<float> result)>;

    /// Vectors are `vector_size` long, and their first `unknowns` entries count.
    Gmres(const Communicator& world, Index unknowns, Index vector_size, const KrylovLimits& limits);

    // To be filled before each solve. An unknown's weight is one over the size of an error that matters.
    View<float> right_side() { return b_; }
    View<float> weights() { return weight_; }

    KrylovReport solve(const Operator& multiply, const Operator& precondition);
    View<const float> solution() const { return x_; }

private:
    FieldView<float> basis() { return {basis_.view(), vector_size_}; }
    /// Scales basis vector n to length 1, and returns the length that it had.
    double normalise(int n);
    /// One cycle, from the preconditioned residual in the first basis vector, whose length was `residual`.
    /// Returns the length left.
    double minimise(const Operator& multiply, const Operator& precondition, double residual, double target,
                    int& iterations);

    Communicator world_;
    Index unknowns_;
    Index vector_size_;
    KrylovLimits limits_;
    Buffer<float> basis_;
    Buffer<float> b_;
    Buffer<float> weight_;
    Buffer<float> x_;
    Buffer<float> product_;
};

}  // namespace vane
