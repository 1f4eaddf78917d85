// frbd for C++11 and later: a tyre that frees itself, and errors as exceptions. See frbd.h.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef FRBD_HPP
#define FRBD_HPP

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

#include "frbd.h"

namespace frbd {

/// (x, y, z) in the world frame, in SI units.
using Vector = std::array<double, 3>;
/// A force in N, then a torque in N.m.
using Wrench = std::array<double, 6>;

/// A refused call. The tyre is as it was before.
class Error : public std::runtime_error {
public:
    Error(frbd_status status, const char *message) : std::runtime_error(message), status_(status) {}
    /// One of the negative FRBD_ codes.
    frbd_status status() const noexcept { return status_; }

private:
    frbd_status status_;
};

/// Owns a frbd_tyre. It can be moved, and not copied. Each method is the C function of that name;
/// those that return bool return whether they raised a warning, which message() then has.
class Tyre {
public:
    static Tyre contact() { return Tyre(frbd_contact_new()); }
    static Tyre wheel() { return Tyre(frbd_wheel_new()); }

    void load_parameters(const std::string &file) { check(frbd_load_parameters(handle(), file.c_str())); }
    void load_preset(const char *name) { check(frbd_load_preset(handle(), name)); }
    void set(const char *name, double value) { check(frbd_set(handle(), name, value)); }
    void set_word(const char *name, const char *word) { check(frbd_set_word(handle(), name, word)); }
    void set_terrain(const char *name, double spacing, frbd_terrain terrain, void *user) {
        check(frbd_set_terrain(handle(), name, spacing, terrain, user));
    }
    void set_vector(const char *name, const Vector &xyz) { check(frbd_set_vector(handle(), name, xyz.data())); }

    double get(const char *name) {
        double value = 0;
        check(frbd_get(handle(), name, &value));
        return value;
    }

    Vector get_vector(const char *name) {
        Vector xyz{};
        check(frbd_get_vector(handle(), name, xyz.data()));
        return xyz;
    }

    /// The reference of a variable. In a tight loop, look names up once and use the next two.
    std::uint32_t find(const char *name) {
        std::uint32_t reference = 0;
        check(frbd_find(handle(), name, &reference));
        return reference;
    }

    template <std::size_t N>
    void set_values(const std::array<std::uint32_t, N> &references, const std::array<double, N> &values) {
        set_values(references.data(), N, values.data());
    }

    template <std::size_t N>
    std::array<double, N> get_values(const std::array<std::uint32_t, N> &references) {
        std::array<double, N> values{};
        get_values(references.data(), N, values.data());
        return values;
    }

    /// The same for lists of any length.
    void set_values(const std::uint32_t *references, std::size_t count, const double *values) {
        check(frbd_set_values(handle(), references, count, values));
    }
    void get_values(const std::uint32_t *references, std::size_t count, double *values) {
        check(frbd_get_values(handle(), references, count, values));
    }

    bool start() { return check(frbd_start(handle())); }
    bool settle() { return check(frbd_settle(handle())); }
    bool step(double seconds) { return check(frbd_step(handle(), seconds)); }
    void reset() { check(frbd_reset(handle())); }

    Wrench trial(double seconds) {
        Wrench wrench{};
        check(frbd_trial(handle(), seconds, wrench.data()));
        return wrench;
    }

    /// Row by row: element 6 i + j is the derivative of wrench[i] by velocity j.
    std::array<double, 36> wrench_derivative(double seconds) {
        std::array<double, 36> derivative{};
        check(frbd_wrench_derivative(handle(), seconds, derivative.data()));
        return derivative;
    }

    std::vector<frbd_sample> patch() { return collect<frbd_sample>(frbd_patch); }
    std::vector<std::uint8_t> save() { return collect<std::uint8_t>(frbd_save); }
    void restore(const std::vector<std::uint8_t> &bytes) { check(frbd_restore(handle(), bytes.data(), bytes.size())); }

    std::vector<frbd_state> continuous_states() { return collect<frbd_state>(frbd_continuous_states); }
    std::vector<double> continuous_start() { return initial(frbd_continuous_start); }
    std::vector<double> continuous_steady() { return initial(frbd_continuous_steady); }

    /// `rates` gets the size of `x`.
    bool continuous_rates(const std::vector<double> &x, std::vector<double> &rates) {
        rates.resize(x.size());
        return check(frbd_continuous_rates(handle(), x.data(), x.size(), rates.data()));
    }

    double continuous_output(const std::vector<double> &x, const char *name) {
        const std::uint32_t reference = find(name);
        double value = 0;
        check(frbd_continuous_outputs(handle(), x.data(), x.size(), &reference, 1, &value));
        return value;
    }

    /// Row by row. `inputs` and `outputs` are references.
    std::vector<double> continuous_jacobian(const std::vector<double> &x, const std::vector<std::uint32_t> &inputs = {},
                                            const std::vector<std::uint32_t> &outputs = {}) {
        std::vector<double> jacobian((x.size() + outputs.size()) * (x.size() + inputs.size()));
        check(frbd_continuous_jacobian(handle(), x.data(), x.size(), inputs.data(), inputs.size(), outputs.data(),
                                       outputs.size(), jacobian.data()));
        return jacobian;
    }

    /// The last error or warning.
    const char *message() const noexcept { return frbd_last_error(tyre_.get()); }
    /// For the C functions that have no method here. It stays owned by this object.
    frbd_tyre *handle() noexcept { return tyre_.get(); }

private:
    struct Free {
        void operator()(frbd_tyre *tyre) const noexcept { frbd_free(tyre); }
    };

    explicit Tyre(frbd_tyre *tyre) : tyre_(tyre) {}

    bool check(frbd_status status) const {
        if (status < FRBD_OK) throw Error(status, message());
        return status == FRBD_WARNING;
    }

    template <typename T>
    std::vector<T> collect(frbd_status (*function)(frbd_tyre *, T *, size_t, size_t *)) {
        size_t count = 0;
        check(function(handle(), nullptr, 0, &count));
        std::vector<T> values(count);
        check(function(handle(), values.data(), count, &count));
        return values;
    }

    std::vector<double> initial(frbd_status (*function)(frbd_tyre *, double *, size_t)) {
        std::vector<double> x(continuous_states().size());
        check(function(handle(), x.data(), x.size()));
        return x;
    }

    std::unique_ptr<frbd_tyre, Free> tyre_;
};

/// Steps the tyres behind these handles as frbd_step_all does, and returns whether one raised a warning.
inline bool step_all(const std::vector<frbd_tyre *> &tyres, double seconds, std::size_t threads = 1) {
    const frbd_status status = frbd_step_all(tyres.data(), tyres.size(), seconds, threads);
    if (status < FRBD_OK) throw Error(status, frbd_last_error(tyres.empty() ? nullptr : tyres.front()));
    return status == FRBD_WARNING;
}

}  // namespace frbd

#endif
