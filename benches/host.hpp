// Just enough of Excel to call the add-in's Linux build through its C interface.
#pragma once

#include <dlfcn.h>

#include <array>
#include <cstdint>
#include <deque>
#include <functional>
#include <map>
#include <sstream>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

// XLOPER12
struct Oper {
    enum Type : uint32_t { Number = 1, Text = 2, Array = 64, Missing = 128, Nil = 256, Mask = 0xfff };

    union {
        double number;
        const char16_t* text;
        struct {
            const Oper* cells;
            int32_t rows, columns;
        } array;
        char size[24];
    };
    uint32_t type = Missing;

    Oper() = default;
    Oper(double value) : number(value), type(Number) {}
    Oper(const char* ascii) : type(Text) {
        static std::deque<std::u16string> kept;
        const std::string plain = ascii;
        text = kept.emplace_back(char16_t(plain.size()) + std::u16string(plain.begin(), plain.end())).data();
    }

    // Rows past the given cells are blank, as in a whole column.
    static Oper range(std::vector<Oper> cells, int32_t columns, int32_t rows = 0) {
        static std::deque<std::vector<Oper>> kept;
        Oper blank, range;
        blank.type = Nil;
        cells.resize(std::max(cells.size(), size_t(rows) * columns), blank);
        range.type = Array;
        range.array.rows = int32_t(cells.size()) / columns;
        range.array.columns = columns;
        range.array.cells = kept.emplace_back(std::move(cells)).data();
        return range;
    }

    std::string ascii() const { return std::string(text + 1, text + 1 + text[0]); }
};
static_assert(sizeof(Oper) == 32);

using Arguments = std::map<std::string, Oper>;

class AddIn {
  public:
    struct Registration {
        void* address;
        std::vector<std::string> names;
    };

    static void open(const char* path) {
        library = dlopen(path, RTLD_NOW);
        if (!library) throw std::runtime_error(dlerror());
        symbol<void(decltype(&serve))>("SetExcel12EntryPt")(serve);
        if (symbol<int()>("xlAutoOpen")() != 1) throw std::runtime_error("xlAutoOpen failed");
        release = symbol<void(Oper*)>("xlAutoFree12");
    }

    static inline std::map<std::string, Registration> functions;
    static inline void (*release)(Oper*);

  private:
    enum Request { Date = 65, Register = 149, Free = 0x4000, GetName = 0x4009 };
    static inline void* library;

    template <class Signature>
    static Signature* symbol(const std::string& name) {
        return reinterpret_cast<Signature*>(dlsym(library, name.c_str()));
    }

    static int serve(int request, int, Oper** arguments, Oper* result) {
        // Every call asks for 1 January 2000, to learn the workbook's date system.
        if (request == Date) return *result = Oper(36526.0), 0;
        if (request == GetName) *result = Oper("floater64.xll");
        if (request == Register) {
            Registration& function = functions[arguments[3]->ascii()];
            function.address = dlsym(library, arguments[1]->ascii().c_str());
            std::istringstream names(arguments[4]->ascii());
            for (std::string name; std::getline(names, name, ',');) function.names.push_back(name);
            *result = Oper(1.0);
        }
        return request == GetName || request == Register || request == Free ? 0 : 32;
    }
};

// A call of which one input is left to give.
using Job = std::function<double(double)>;

// A formula whose cells are ready, and of which one input changes from call to call.
class Formula {
  public:
    Formula(const std::string& name, const Arguments& given, const std::string& changing) : name(name) {
        const AddIn::Registration& function = AddIn::functions.at(name);
        address = function.address;
        for (size_t place = 0; place < function.names.size(); ++place) {
            if (given.count(function.names[place])) cells.at(place) = given.at(function.names[place]);
            if (function.names[place] == changing) input = place;
        }
        isShort = function.names.size() <= FEW;
    }

    // The whole call, from cells in to result freed. A table gives its first cell that is not text.
    double operator()(double value) {
        cells[input] = value;
        Oper* result = isShort ? call(std::make_index_sequence<FEW>()) : call(std::make_index_sequence<MOST>());
        const bool isTable = (result->type & Oper::Mask) == Oper::Array;
        const Oper* cell = isTable ? result->array.cells : result;
        for (int left = isTable ? result->array.columns - 1 : 0; left > 0 && cell->type == Oper::Text; --left) ++cell;
        const Oper first = *cell;
        AddIn::release(result);
        if ((first.type & Oper::Mask) != Oper::Number) throw std::runtime_error(name + " gave no number");
        return first.number;
    }

  private:
    static constexpr size_t FEW = 6, MOST = 30;
    std::string name;
    void* address;
    std::array<Oper, MOST> cells;
    size_t input = 0;
    bool isShort;

    // On Linux the caller clears the stack, so a function ignores arguments past its own.
    template <size_t... Place>
    Oper* call(std::index_sequence<Place...>) {
        return reinterpret_cast<Oper* (*)(decltype(&cells[Place])...)>(address)(&cells[Place]...);
    }
};
