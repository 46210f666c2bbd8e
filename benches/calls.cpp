// Times whole calls of the add-in beside QuantLib, and prints Markdown tables. scripts/benchmark builds and runs it.

#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <ctime>
#include <thread>

#include "growth.hpp"
#include "portfolio.hpp"
#include "quantlib.hpp"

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

// Microseconds a call for each job, in its median round. The jobs take turns, so that they all meet the same conditions.
static std::vector<double> race(const std::vector<Job>& jobs, double input, int rounds = ROUNDS) {
    std::vector<long> calls(jobs.size(), 1);
    std::vector<std::vector<double>> times(jobs.size());
    for (int round = 0; round < rounds; ++round) {
        for (size_t job = 0; job < jobs.size(); ++job) {
            while (round == 0 && secondsFor(jobs[job], input, calls[job]) < SECONDS_A_BATCH) calls[job] *= 2;
            times[job].push_back(secondsFor(jobs[job], input, calls[job]) / calls[job] * 1e6);
        }
    }
    std::vector<double> medians;
    for (const auto& each : times) medians.push_back(median(each));
    return medians;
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

static void againstQuantLib() {
    std::printf("| Call | Floater, µs | QuantLib %s, µs | Times faster | Objects built, µs | Times faster |\n", QL_VERSION);
    std::puts("|---|--:|--:|--:|--:|--:|");
    ql::Settings::instance().evaluationDate() = ql::Date(VALUE_DATE);
    const auto nodes = curve();
    const auto builtNote = [&](double (QuantLibNote::*job)(double) const) -> Job {
        return [note = QuantLibNote::onFactors(nodes), job](double input) { return (note.*job)(input); };
    };
    compare("FRN_DM_P", notePrice(), [&](double spread) { return QuantLibNote::onFactors(nodes).price(spread); },
            builtNote(&QuantLibNote::price), USUAL_MARGIN, 0.005);
    compare("FRN_DM_SPRD", Formula("FRN_DM_SPRD", noteCells(), "dirty_price"),
            [&](double price) { return QuantLibNote::onFactors(nodes).spread(price); }, builtNote(&QuantLibNote::spread), 101, 1e-5);

    const auto rates = zeroRates();
    const auto compareNote = [&](const char* name, const Job& ours, auto build, double tolerance) {
        compare(name, ours, [&](double spread) { return build(rates).price(spread); },
                [note = build(rates)](double spread) { return note.price(spread); }, USUAL_MARGIN, tolerance);
    };
    compareNote("BESA_FRN_P", besaPrice(), QuantLibNote::besa, 0.001);
    loadZaronia();
    // Five days of lookback on this curve are worth about 0.02.
    compareNote("RFR_FRN_P", overnightPrice(), QuantLibNote::overnight, 0.03);

    ql::Settings::instance().evaluationDate() = ql::Date(BOND_SETTLEMENT);
    const QuantLibBond bond;
    compare("GCH_AIP", Formula("GCH_AIP", bondCells(), "yld"), [](double yield) { return QuantLibBond().price(yield); },
            [&](double yield) { return bond.price(yield); }, 0.075, 1e-5);
    compare("GCH_IMPLY", Formula("GCH_IMPLY", bondCells(), "price"), [](double price) { return QuantLibBond().yield(price); },
            [&](double price) { return bond.yield(price); }, 95.123456789, 1e-7);
}

static void againstTheFirst(const char* headings, const std::vector<std::pair<const char*, Job>>& cases) {
    std::vector<Job> jobs;
    for (const auto& each : cases) jobs.push_back(each.second);
    const auto times = race(jobs, USUAL_MARGIN);
    std::printf("\n%s\n|---|--:|--:|\n", headings);
    for (size_t job = 0; job < jobs.size(); ++job) {
        std::printf("| %s | %.1f | %.1f |\n", cases[job].first, times[job], times[job] / times[0]);
    }
}

static void heavierInputs() {
    const std::vector<std::pair<const char*, Job>> cases = {
        {"The note", notePrice()},
        {"with a 500-date holiday range", notePrice({{"hl", holidayCells(500)}})},
        {"with a 2,500-row fixing history", notePrice({{"fixed_reset_tbl", historyCells(2500)}})},
        {"with its curve as two whole columns", notePrice({{"df_crv_acc", curveCells(curve(), 1 << 20)}})},
    };
    againstTheFirst("| Inputs | µs | Times the note |", cases);
}

// The least that any function could do with a range: look at each cell's type, and add up the numbers.
static Job onePassOver(const Oper& range) {
    return [range](double sum) {
        double dates = 0;
        for (const Oper *row = range.array.cells, *end = row + 2 * range.array.rows; row != end; row += 2) {
            if (row[0].type == Oper::Number) dates += row[0].number;
            if (row[1].type == Oper::Number) sum += row[1].number;
        }
        return dates + sum;
    };
}

static void dailyCurve() {
    const Oper plain = curveCells(dailyRates()), headed = curveCells(dailyRates(), 0, {"Date", "Zero (NACC)"});
    const std::vector<std::pair<const char*, Job>> cases = {
        {"One pass over its cells", onePassOver(plain)},
        {"The ZARONIA note", overnightPrice({{"zero_crv", plain}})},
        {"The ZARONIA note, with a row of headings", overnightPrice({{"zero_crv", headed}})},
        {"The BESA note, with a row of headings", besaPrice({{"zero_crv", headed}})},
    };
    againstTheFirst("| On a 15,000-row daily curve | µs | Times one pass |", cases);
}

static void portfolios() {
    ql::Settings::instance().evaluationDate() = ql::Date(VALUE_DATE);
    const auto lines = mixedLines(10000);
    // The last line is a ten-year ZARONIA note, and the two before it are a JIBAR note and a bond.
    for (size_t count = 1; count <= 3; ++count) {
        const std::vector<Line> one = {lines[lines.size() - count]};
        const double ours = portfolio("PORT_VALUE", one, "all_in")(0), theirs = quantLibPrices(one)(0);
        if (std::abs(ours - theirs) > 0.03) throw std::runtime_error("PORT_VALUE and QuantLib differ by " + std::to_string(ours - theirs));
    }
    const auto times = race({portfolio("PORT_VALUE", lines, "total"), portfolio("PORT_VALUE", lines), portfolio("PORT_RISK", lines),
                             quantLibPrices(lines)}, 0, 21);
    const char* names[] = {"PORT_VALUE, the total alone", "PORT_VALUE, every column", "PORT_RISK, eleven buckets", "QuantLib, the price alone"};
    std::puts("\n| 10,000 mixed lines | µs a line | Times the first |\n|---|--:|--:|");
    for (size_t job = 0; job < times.size(); ++job) {
        std::printf("| %s | %.1f | %.1f |\n", names[job], times[job] / lines.size(), times[job] / times[0]);
    }

    std::puts("\n| Ten years | A line of PORT_VALUE, µs | Its own function, µs |\n|---|--:|--:|");
    const Arguments bond = {{"bond", Oper::range({maturityOf(FIXED, 10), BOND_COUPON}, 2)}, {"d_s", VALUE_DATE}};
    const Job own[] = {Formula("GCH_AIP", bond, "yld"), besaPrice({{"reset_rate", curveCells(overnightFixings())}}), overnightPrice()};
    for (const Type type : {FIXED, JIBAR, ZARONIA}) {
        const auto each = race({portfolio("PORT_VALUE", std::vector<Line>(1000, {type, 10}), "all_in"), own[type]}, USUAL_MARGIN, 21);
        std::printf("| %s | %.2f | %.2f |\n", TYPE_NAMES[type], each[0] / 1000, each[1]);
    }
}

static void scaling() {
    std::puts("\n| Ten times the | From | Before, µs | After, µs | Ratio |\n|---|--:|--:|--:|--:|");
    for (const Growth& growth : growths()) {
        const auto times = race({growth.job(growth.size), growth.job(10 * growth.size)}, USUAL_MARGIN);
        std::printf("| %s | %d | %.0f | %.0f | %.1f |\n", growth.what, growth.size, times[0], times[1], times[1] / times[0]);
    }
}

static void inThreads(int count, const std::function<void()>& work) {
    std::vector<std::thread> workers;
    for (int worker = 0; worker < count; ++worker) workers.emplace_back(work);
    for (auto& worker : workers) worker.join();
}

static void inProcesses(int count, const std::function<void()>& work) {
    for (int worker = 0; worker < count; ++worker) {
        if (fork() == 0) work(), _exit(0);
    }
    for (int worker = 0, status; worker < count; ++worker) {
        if (wait(&status) < 0 || status != 0) throw std::runtime_error("a worker process failed");
    }
}

// Processes share nothing, so their gain is all that the machine has to give.
static void twoAgainstOne() {
    const auto work = [job = Job(notePrice())] { secondsFor(Job(job), USUAL_MARGIN, 30000); };
    const auto gain = [&](auto inWorkers) {
        const auto wallSeconds = [&](int count) {
            const auto start = std::chrono::steady_clock::now();
            inWorkers(count, work);
            return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
        };
        return 2 * wallSeconds(1) / wallSeconds(2);
    };
    std::vector<double> ofThreads, ofProcesses;
    for (int round = 0; round < ROUNDS; ++round) {
        ofThreads.push_back(gain(inThreads));
        ofProcesses.push_back(gain(inProcesses));
    }
    std::printf("\nTwo threads price %.2f times as many notes as one, and two processes %.2f times.\n", median(ofThreads),
                median(ofProcesses));
}

int main(int count, char** arguments) {
    if (count != 2) return std::fputs("usage: calls LIBFLOATER.SO\n", stderr), 2;
    AddIn::open(arguments[1]);
    againstQuantLib();
    portfolios();
    twoAgainstOne();
    heavierInputs();
    dailyCurve();
    scaling();
}
