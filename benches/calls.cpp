// Times whole calls of the add-in beside QuantLib, and prints Markdown tables. scripts/benchmark builds and runs it.

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <ctime>
#include <functional>
#include <thread>

#include "quantlib.hpp"

using Job = std::function<double(double)>;

constexpr int ROUNDS = 101;
constexpr double SECONDS_A_BATCH = 0.01;

static double processorSeconds() {
    timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return now.tv_sec + now.tv_nsec * 1e-9;
}

// No two calls in a row have the same input, so nothing can be answered from memory.
static double secondsFor(const Job& job, double input, long calls) {
    const double start = processorSeconds();
    for (long call = 0; call < calls; ++call) job(input * (1 + (call % 1009) * 1e-5));
    return processorSeconds() - start;
}

static double median(std::vector<double> values) {
    std::sort(values.begin(), values.end());
    return values[values.size() / 2];
}

// Microseconds a call for each job, in its fastest round: other work on the machine can only slow a round down. The
// jobs take turns, so that they all meet the same conditions.
static std::vector<double> race(const std::vector<Job>& jobs, double input) {
    std::vector<long> calls(jobs.size(), 1);
    std::vector<std::vector<double>> times(jobs.size());
    for (int round = 0; round < ROUNDS; ++round) {
        for (size_t job = 0; job < jobs.size(); ++job) {
            while (round == 0 && secondsFor(jobs[job], input, calls[job]) < SECONDS_A_BATCH) calls[job] *= 2;
            times[job].push_back(secondsFor(jobs[job], input, calls[job]) / calls[job] * 1e6);
        }
    }
    std::vector<double> fastest;
    for (const auto& each : times) fastest.push_back(*std::min_element(each.begin(), each.end()));
    return fastest;
}

// `tolerance` shows that both sides do the same job.
static void compare(const char* name, const Job& ours, const Job& fromInputs, const Job& built, double input,
                    double tolerance) {
    const double answer = ours(input), theirs = fromInputs(input);
    if (std::abs(answer - theirs) > tolerance) {
        throw std::runtime_error(name + (" gives " + std::to_string(answer)) + ", and QuantLib " + std::to_string(theirs));
    }
    const auto times = race({ours, fromInputs, built}, input);
    std::printf("| %s | %.2f | %.0f | %.0f | %.0f | %.0f |\n", name, times[0], times[1], times[1] / times[0], times[2],
                times[2] / times[0]);
}

static Formula notePrice(const Arguments& changes = {}) {
    return Formula("FRN_DM_P", with(changes, noteCells()), "discount_margin");
}

static void againstQuantLib() {
    std::printf("| Call | Floater, µs | QuantLib %s, µs | Times faster | Objects built, µs | Times faster |\n", QL_VERSION);
    std::puts("|---|--:|--:|--:|--:|--:|");
    ql::Settings::instance().evaluationDate() = ql::Date(VALUE_DATE);
    const auto nodes = curve();
    const auto builtNote = [&](double (QuantLibNote::*job)(double) const) -> Job {
        return [note = QuantLibNote(nodes), job](double input) { return (note.*job)(input); };
    };
    compare("FRN_DM_P", notePrice(), [&](double spread) { return QuantLibNote(nodes).price(spread); },
            builtNote(&QuantLibNote::price), 0.01, 0.005);
    compare("FRN_DM_SPRD", Formula("FRN_DM_SPRD", noteCells(), "dirty_price"),
            [&](double price) { return QuantLibNote(nodes).spread(price); }, builtNote(&QuantLibNote::spread), 101, 1e-5);

    ql::Settings::instance().evaluationDate() = ql::Date(BOND_SETTLEMENT);
    const QuantLibBond bond;
    compare("GCH_AIP", Formula("GCH_AIP", bondCells(), "yld"), [](double yield) { return QuantLibBond().price(yield); },
            [&](double yield) { return bond.price(yield); }, 0.075, 1e-5);
    compare("GCH_IMPLY", Formula("GCH_IMPLY", bondCells(), "price"), [](double price) { return QuantLibBond().yield(price); },
            [&](double price) { return bond.yield(price); }, 95.123456789, 1e-7);
}

static void heavierInputs() {
    const std::vector<std::pair<const char*, Job>> cases = {
        {"The note", notePrice()},
        {"with a 500-date holiday range", notePrice({{"hl", holidayCells(500)}})},
        {"with a 2,500-row fixing history", notePrice({{"fixed_reset_tbl", historyCells(2500)}})},
        {"with its curve as two whole columns", notePrice({{"df_crv_acc", curveCells(curve(), 1 << 20)}})},
        {"A 10-year ZARONIA note", Formula("RFR_FRN_P", overnightNoteCells(), "trade_sprd")},
    };
    std::vector<Job> jobs;
    for (const auto& each : cases) jobs.push_back(each.second);
    const auto times = race(jobs, 0.01);
    std::puts("\n| Inputs | µs | Times the note |\n|---|--:|--:|");
    for (size_t job = 0; job < jobs.size(); ++job) {
        std::printf("| %s | %.1f | %.1f |\n", cases[job].first, times[job], times[job] / times[0]);
    }
}

static void scaling() {
    std::puts("\n| Ten times the | Before, µs | After, µs | Ratio |\n|---|--:|--:|--:|");
    const auto scale = [](const char* name, int size, const std::function<Job(int)>& job) {
        const auto times = race({job(size), job(10 * size)}, 0.01);
        std::printf("| %s, from %d | %.0f | %.0f | %.1f |\n", name, size, times[0], times[1], times[1] / times[0]);
    };
    scale("history rows", 4000, [](int rows) { return notePrice({{"fixed_reset_tbl", historyCells(rows)}}); });
    scale("curve nodes", 300, [](int nodes) { return notePrice({{"df_crv_acc", curveCells(curve(nodes))}}); });
    scale("holidays", 200, [](int count) { return notePrice({{"hl", holidayCells(count)}}); });
    scale("years of daily resets", 4, [](int years) {
        return notePrice({{"freq_pay_reset", "Q/D"},
                          {"d_t", NOTE_START + years / 4 * 1461},
                          {"fixed_reset_tbl", historyCells(60)},
                          {"df_crv_acc", curveCells(curve(30, years))}});
    });
    scale("bonds in a column", 5000, [](int rows) {
        const Oper bonds = Oper::range(std::vector<Oper>(rows, "R186"), 1);
        return Formula("GCH_AIP", with({{"bond", bonds}}, bondCells()), "yld");
    });
}

static void threads() {
    const Job job = notePrice();
    const auto wallSeconds = [&](int count) {
        const auto start = std::chrono::steady_clock::now();
        std::vector<std::thread> workers;
        for (int worker = 0; worker < count; ++worker) workers.emplace_back([job] { secondsFor(job, 0.01, 20000); });
        for (auto& worker : workers) worker.join();
        return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    };
    std::vector<double> gains;
    for (int round = 0; round < ROUNDS; ++round) gains.push_back(2 * wallSeconds(1) / wallSeconds(2));
    std::printf("\nTwo threads price %.2f times as many notes as one.\n", median(gains));
}

int main(int count, char** arguments) {
    if (count != 2) return std::fputs("usage: calls LIBFLOATER.SO\n", stderr), 2;
    AddIn::open(arguments[1]);
    againstQuantLib();
    heavierInputs();
    scaling();
    threads();
}
