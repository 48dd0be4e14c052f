#include "solver/linear/gmres.hpp"

#include <array>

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

template <class T>
FieldView<const T> alone(View<T> vector) {
    return {vector, vector.size()};
}

}  // namespace

template <class T>
Gmres<T>::Gmres(const Communicator& world, Index unknowns, Index vector_size, const KrylovLimits& limits)
    : world_(world),
      unknowns_(unknowns),
      vector_size_(vector_size),
      limits_(limits),
      basis_((limits.restart + 1) * vector_size),
      b_(unknowns),
      weight_(unknowns),
      x_(vector_size),
      product_(unknowns) {}

template <class T>
double Gmres<T>::length(View<const T> vector) {
    return std::sqrt(world_.sum(Kernels::project(alone(vector), 1, vector, weight_)[0]));
}

template <class T>
double Gmres<T>::normalise(int n) {
    const View<T> vector = basis().component(n).slice(0, unknowns_);
    const double before = length(vector);
    if (before > 0) Kernels::combine(alone(vector), 1, {0}, 1 / before, vector);
    return before;
}

template <class T>
KrylovReport Gmres<T>::solve(const Operator& multiply, const Operator& precondition) {
    x_.zero();
    precondition(b_, basis().component(0));
    const double initial = normalise(0);
    if (initial == 0) return {};

    KrylovReport report;
    const double target = limits_.tolerance * initial;
    double residual = minimise(multiply, precondition, initial, target, report.iterations);
    while ((residual > target || limits_.plain_tolerance > 0) && report.iterations < limits_.iterations) {
        multiply(x_, product_);
        Kernels::combine(alone(b_.view()), 1, {1}, -1, product_);
        if (residual <= target && !(length(product_) > limits_.plain_tolerance * length(b_))) break;
        precondition(product_, basis().component(0));
        const double left = normalise(0);
        residual = minimise(multiply, precondition, left, std::min(target, 0.3 * left), report.iterations);
    }
    report.reduction = residual / initial;
    return report;
}

template <class T>
void Gmres<T>::solve_in_two_steps(const Operator& multiply, const Operator& first, const Operator& second) {
    first(b_, x_);
    multiply(x_, product_);
    Kernels::combine(alone(b_.view()), 1, {1}, -1, product_);
    second(product_, basis().component(0));
    Kernels::combine(basis(), 1, {1}, 1, x_.view().slice(0, unknowns_));
}

template <class T>
double Gmres<T>::minimise(const Operator& multiply, const Operator& precondition, double residual,
                          double target, int& iterations) {
    Hessenberg problem(residual);
    do {
        const int known = problem.columns() + 1;
        multiply(basis().component(known - 1), product_);
        precondition(product_, basis().component(known));

        // Classical Gram-Schmidt, which needs one global sum for all the products.
        const View<T> next = basis().component(known).slice(0, unknowns_);
        Coefficients column = Kernels::project(basis(), known, next, weight_);
        world_.sum(std::span(column.at, known));
        Kernels::combine(basis(), known, -column, 1, next);
        column[known] = normalise(known);
        problem.append(column);
        ++iterations;
    } while (problem.residual() > target && problem.columns() < limits_.restart &&
             iterations < limits_.iterations);
    // The leftover estimates the remaining error, and is mostly rough. Adding some of it is a free smoothing
    // step.
    Kernels::combine(basis(), problem.columns() + 1, problem.solve() + 0.7 * problem.leftover(), 1,
                     x_.view().slice(0, unknowns_));
    return problem.residual();
}

template class Gmres<float>;
template class Gmres<double>;

}  // namespace vane
