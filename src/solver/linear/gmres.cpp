#include "solver/linear/gmres.hpp"

#include <array>

#include "kernels/linear/vectors.hpp"

namespace vane {
namespace {

/// The least-squares problem of GMRES, kept triangular by Givens rotations.
class Hessenberg {
public:
    explicit Hessenberg(double residual) { right_[0] = residual; }

    int columns() const { return columns_; }
    double residual() const { return std::abs(right_[columns_]); }

    void append(Coefficients column) {
        const int n = columns_++;
        for (int i = 0; i < n; ++i) rotate(i, column);
        const double length = std::hypot(column[n], column[n + 1]);
        cosine_[n] = column[n] / length;
        sine_[n] = column[n + 1] / length;
        rotate(n, column);
        rotate(n, right_);
        triangle_[n] = column;
    }

    Coefficients solve() const {
        Coefficients y = right_;
        y[columns_] = 0;
        for (int n = columns_ - 1; n >= 0; --n) {
            y[n] /= triangle_[n][n];
            for (int i = 0; i < n; ++i) y[i] -= triangle_[n][i] * y[n];
        }
        return y;
    }

    /// What the solution leaves of the right side, in the basis.
    Coefficients leftover() const {
        Coefficients left{};
        left[columns_] = right_[columns_];
        for (int i = columns_ - 1; i >= 0; --i) {
            left[i] = -sine_[i] * left[i + 1];
            left[i + 1] *= cosine_[i];
        }
        return left;
    }

private:
    void rotate(int i, Coefficients& v) const {
        const double first = cosine_[i] * v[i] + sine_[i] * v[i + 1];
        v[i + 1] = cosine_[i] * v[i + 1] - sine_[i] * v[i];
        v[i] = first;
    }

    int columns_ = 0;
    std::array<Coefficients, most_krylov_vectors> triangle_{};
    Coefficients cosine_{};
    Coefficients sine_{};
    Coefficients right_{};
};

FieldView<const float> alone(View<const float> vector) {
    return {vector, vector.size()};
}

}  // namespace

Gmres::Gmres(const Communicator& world, Index unknowns, Index vector_size, const KrylovLimits& limits)
    : world_(world),
      unknowns_(unknowns),
      vector_size_(vector_size),
      limits_(limits),
      basis_((limits.restart + 1) * vector_size),
      b_(unknowns),
      weight_(unknowns),
      x_(vector_size),
      product_(unknowns) {}

double Gmres::normalise(int n) {
    const View<float> vector = basis().component(n).slice(0, unknowns_);
    const double length = std::sqrt(world_.sum(project(alone(vector), 1, vector, weight_)[0]));
    if (length > 0) combine(alone(vector), 1, {0}, 1 / length, vector);
    return length;
}

KrylovReport Gmres::solve(const Operator& multiply, const Operator& precondition) {
    x_.zero();
    precondition(b_, basis().component(0));
    const double initial = normalise(0);
    if (initial == 0) return {};

    KrylovReport report;
    const double target = limits_.tolerance * initial;
    double residual = minimise(multiply, precondition, initial, target, report.iterations);
    while (residual > target && report.iterations < limits_.iterations) {
        multiply(x_, product_);
        combine(alone(b_), 1, {1}, -1, product_);
        precondition(product_, basis().component(0));
        residual = minimise(multiply, precondition, normalise(0), target, report.iterations);
    }
    report.reduction = residual / initial;
    return report;
}

double Gmres::minimise(const Operator& multiply, const Operator& precondition, double residual, double target,
                       int& iterations) {
    Hessenberg problem(residual);
    do {
        const int known = problem.columns() + 1;
        multiply(basis().component(known - 1), product_);
        precondition(product_, basis().component(known));

        // Classical Gram-Schmidt, which needs one global sum for all the products.
        const View<float> next = basis().component(known).slice(0, unknowns_);
        Coefficients column = project(basis(), known, next, weight_);
        world_.sum(std::span(column.at, known));
        combine(basis(), known, -column, 1, next);
        column[known] = normalise(known);
        problem.append(column);
        ++iterations;
    } while (problem.residual() > target && problem.columns() < limits_.restart &&
             iterations < limits_.iterations);
    // The leftover estimates the remaining error, and is mostly rough. Adding some of it is a free smoothing
    // step.
    combine(basis(), problem.columns() + 1, problem.solve() + 0.7 * problem.leftover(), 1,
            x_.view().slice(0, unknowns_));
    return problem.residual();
}

}  // namespace vane
