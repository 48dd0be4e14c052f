#pragma once

#include <functional>

#include "kernels/exec/buffer.hpp"
#include "kernels/linear/vectors.hpp"
#include "parallel/communicator.hpp"

namespace vane {

struct KrylovLimits {
    double tolerance;
    int restart;  ///< below most_krylov_vectors
    int iterations;
    /// If above 0, the plain residual must fall by this too. A weak preconditioner can hide that it has not.
    double plain_tolerance = 0;
};

struct KrylovReport {
    int iterations = 0;
    double reduction = 0;  ///< of the preconditioned residual
};

/// Restarted GMRES, preconditioned on the left. On a grid whose cells differ in size by ten orders no norm of
/// the residual means much, but the preconditioned residual estimates the error in each cell, which can be
/// weighed.
template <class T>
class Gmres {
public:
    using Operator = std::function<void(View<T> x, View<T> result)>;

    /// Vectors are `vector_size` long, and their first `unknowns` entries count.
    Gmres(const Communicator& world, Index unknowns, Index vector_size, const KrylovLimits& limits);

    // To be filled before each solve. An unknown's weight is one over the size of an error that matters.
    View<T> right_side() { return b_; }
    View<T> weights() { return weight_; }

    KrylovReport solve(const Operator& multiply, const Operator& precondition);
    /// Without a Krylov space: x = first(b), then x += second(b - A x).
    void solve_in_two_steps(const Operator& multiply, const Operator& first, const Operator& second);
    View<const T> solution() const { return x_; }

private:
    using Kernels = VectorKernels<T>;

    FieldView<T> basis() { return {basis_.view(), vector_size_}; }
    double length(View<const T> vector);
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
    Buffer<T> basis_;
    Buffer<T> b_;
    Buffer<T> weight_;
    Buffer<T> x_;
    Buffer<T> product_;
};

}  // namespace vane
