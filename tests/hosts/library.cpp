// The C library through its C++ wrapper, and directly where that has no method.

#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <utility>

#include "frbd.hpp"

#define CHECK(condition) ((condition) ? (void)0 : (std::fprintf(stderr, "line %d: %s\n", __LINE__, #condition), std::exit(1)))

template <typename Call>
static bool refused(frbd_status status, const char *text, Call call) {
    try {
        call();
    } catch (const frbd::Error &error) {
        return error.status() == status && std::strstr(error.what(), text);
    }
    return false;
}

static bool near(double found, double expected, double share) { return std::abs(found - expected) <= share * std::abs(expected); }

static void contact() {
    frbd::Tyre tyre = frbd::Tyre::contact();
    CHECK(refused(FRBD_UNKNOWN_VARIABLE, "did you mean slip_x?", [&] { tyre.set("slipx", 1); }));
    CHECK(refused(FRBD_INVALID_VALUE, "one of rectangle", [&] { tyre.set_word("shape", "oval"); }));
    CHECK(refused(FRBD_BAD_FILE, "absent.toml", [&] { tyre.load_parameters("absent.toml"); }));

    // The default bristle at 10 rad/s, and the same as a Kelvin-Voigt one.
    double storage[4], loss[4];
    CHECK(frbd_convert(tyre.handle(), "kelvin_voigt") == FRBD_OK && near(tyre.get("k0_x"), 740, 1e-12));
    CHECK(frbd_complex_modulus(tyre.handle(), 10, storage, loss) == FRBD_OK);
    CHECK(near(storage[3], 240 + 240 * 0.5 + 260 * 0.2, 1e-12) && near(loss[0], 240 * 0.5 + 260 * 0.4, 1e-12) && loss[1] == 0);

    tyre.set("slip_velocity_x", 3.49);
    tyre.settle();
    const double sliding = 4000 * (0.7 + 0.3 / std::exp(1.0));
    double sum = 0;
    for (const frbd_sample &cell : tyre.patch()) sum += cell.area * cell.stress[0];
    CHECK(near(tyre.get("Fx"), sliding, 1e-6) && near(sum, sliding, 1e-6) && near(tyre.get("friction_power"), 3.49 * sliding, 1e-6));

    frbd_sample one;
    size_t count = 0;
    CHECK(frbd_patch(tyre.handle(), &one, 1, &count) == FRBD_INVALID_VALUE && count == tyre.patch().size());
    CHECK(refused(FRBD_WRONG_STATE, "until a reset", [&] { tyre.set("a", 0.1); }));
    CHECK(refused(FRBD_INVALID_VALUE, "only the wheel", [&] { tyre.wrench_derivative(1e-3); }));
    tyre.reset();
    tyre.set("a", 0.1);
    CHECK(tyre.get("Fx") == 0);
}

static frbd::Tyre sliding_wheel() {
    frbd::Tyre tyre = frbd::Tyre::wheel();
    tyre.set_vector("position", {{0, 0, 0.294}});
    tyre.set_vector("velocity", {{10, 0, 0}});
    return tyre;
}

static void wheel() {
    frbd::Tyre first = sliding_wheel();
    frbd::Tyre tyre = std::move(first);
    CHECK(refused(FRBD_INVALID_VALUE, "NULL", [&] { first.step(1e-3); }));
    const frbd::Wrench tried = tyre.trial(1e-3);
    CHECK(near(tyre.wrench_derivative(1e-3)[6 * 2 + 2], -2500, 1e-6) && !tyre.step(1e-3));
    CHECK(tyre.get_vector("force")[0] == tried[0] && tyre.get("torque_y") == tried[4] && near(tried[2], 4000, 1e-12));

    frbd::Tyre copy = frbd::Tyre::wheel();
    copy.restore(tyre.save());
    CHECK(copy.trial(0.01) == tyre.trial(0.01));
    CHECK(refused(FRBD_BAD_SAVED_STATE, "another component", [&] { frbd::Tyre::contact().restore(tyre.save()); }));
    tyre.set("position_z", -1);
    CHECK(tyre.step(1e-3) && std::strstr(tyre.message(), "sunk") && !tyre.step(1e-3));
}

static void by_reference() {
    frbd::Tyre tyre = frbd::Tyre::wheel(), named = sliding_wheel();
    const std::array<std::uint32_t, 2> inputs{{tyre.find("position_z"), tyre.find("velocity_x")}};
    const std::array<std::uint32_t, 2> outputs{{tyre.find("Fx"), tyre.find("Fz")}};
    tyre.set_values(inputs, {{0.294, 10}});
    CHECK(refused(FRBD_INVALID_VALUE, "Fx is an output", [&] { tyre.set_values(outputs, {{1, 2}}); }));
    CHECK(refused(FRBD_UNKNOWN_VARIABLE, "did you mean", [&] { tyre.find("velocity_q"); }));
    CHECK(!tyre.step(1e-3) && !named.step(1e-3));
    CHECK(tyre.get_values(outputs)[0] == named.get("Fx") && near(tyre.get_values(outputs)[1], 4000, 1e-12));
}

static void batch() {
    frbd::Tyre alone = sliding_wheel();
    std::vector<frbd::Tyre> tyres;
    std::vector<frbd_tyre *> handles;
    for (int i = 0; i < 40; i++) {
        tyres.push_back(sliding_wheel());
        handles.push_back(tyres.back().handle());
    }
    for (size_t threads = 0; threads < 4; threads++) {
        alone.step(1e-3);
        CHECK(!frbd::step_all(handles, 1e-3, threads));
    }
    CHECK(refused(FRBD_INVALID_VALUE, "step = -1", [&] { frbd::step_all(handles, -1); }));
    tyres[17].set("axle_y", 0);
    CHECK(frbd_step_all(handles.data(), handles.size(), 1e-3, 2) == FRBD_INVALID_VALUE);
    CHECK(std::strstr(tyres[0].message(), "tyre 17: axle"));
    handles[17] = handles[3];
    CHECK(frbd_step_all(handles.data(), handles.size(), 1e-3, 2) == FRBD_INVALID_VALUE && std::strstr(tyres[0].message(), "twice"));
    for (frbd::Tyre &tyre : tyres) CHECK(tyre.get("Fx") == alone.get("Fx"));
}

// One spring on a point that slides at 1 m/s: dz/dt = 1 - k z/mu, and Fx = Fz k z.
static void continuous() {
    frbd::Tyre tyre = frbd::Tyre::contact();
    CHECK(refused(FRBD_INVALID_VALUE, "did you mean sedan?", [&] { tyre.load_preset("sedn"); }));
    tyre.load_preset("sedan");
    CHECK(tyre.get("knee_x") == 3 && tyre.continuous_states().size() == 6 * 4 * 4 + 1);

    tyre.load_preset("frbd3_gm");
    tyre.set_word("shape", "point");
    tyre.set("n", 0);
    tyre.set("mu_s_x", 0.7);
    tyre.set("slip_velocity_x", 1);
    const std::vector<frbd_state> states = tyre.continuous_states();
    CHECK(states.size() == 2 && !std::strcmp(states[0].name, "bristle_x_1_1") && !std::strcmp(states[0].unit, "m"));
    std::vector<double> rates;
    CHECK(!tyre.continuous_rates(tyre.continuous_start(), rates) && rates[0] == 1 && rates[1] == 0);
    const std::vector<double> x = tyre.continuous_steady();
    CHECK(near(x[0], 0.7 / 240, 1e-9) && near(tyre.continuous_output(x, "Fx"), 2800, 1e-9));

    std::uint32_t load = 0, force = 0;
    CHECK(frbd_find(tyre.handle(), "Fz", &load) == FRBD_OK && frbd_find(tyre.handle(), "Fx", &force) == FRBD_OK);
    const std::vector<double> jacobian = tyre.continuous_jacobian(x, {load}, {force});
    CHECK(near(jacobian[0], -240 / 0.7, 1e-9) && near(jacobian[6], 4000 * 240, 1e-9) && near(jacobian[8], 0.7, 1e-9));
    CHECK(refused(FRBD_UNKNOWN_VARIABLE, "no input", [&] { tyre.continuous_jacobian(x, {force}); }));
    CHECK(refused(FRBD_INVALID_VALUE, "has 2 states", [&] { tyre.continuous_rates({0, 0, 0}, rates); }));
    CHECK(frbd_continuous_rates(tyre.handle(), nullptr, 2, rates.data()) == FRBD_INVALID_VALUE);
    tyre.set_word("kinematics", "semilinear");
    CHECK(refused(FRBD_INVALID_VALUE, "kinematics = semilinear", [&] { tyre.continuous_states(); }));
}

int main() {
    contact();
    wheel();
    by_reference();
    batch();
    continuous();
    CHECK(std::strchr(frbd_version(), '.'));
}
