// The words with which a user makes each choice, in the program and in the Python package alike.
#pragma once

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include <lprisk/apps/reader/reader.hpp>
#include <lprisk/solver/solve.hpp>

namespace lprisk::words {

template <class T>
using Choices = std::vector<std::pair<std::string, T>>;

inline const Choices<Method> kMethods{
    {"exact", Method::exact}, {"bisection", Method::bisection}, {"paper", Method::paper}};
inline const Choices<Variant> kVariants{
    {"plain", Variant::plain}, {"subgaussian", Variant::subgaussian}, {"rda", Variant::rda}};
inline const Choices<Stop> kStops{{"simple", Stop::simple}, {"enhanced", Stop::enhanced}};
inline const Choices<Loss::Kind> kLosses{{"squared", Loss::Kind::squared},
                                         {"absolute", Loss::Kind::absolute},
                                         {"huber", Loss::Kind::huber},
                                         {"logistic", Loss::Kind::logistic},
                                         {"hinge", Loss::Kind::hinge}};

inline const Choices<char> kDelimiters{
    {"comma", ','}, {"semicolon", ';'}, {"tab", '\t'}, {"pipe", '|'}, {"space", ' '}};
inline const Choices<reader::DecimalMark> kDecimalMarks{{"point", reader::DecimalMark::point},
                                                        {"comma", reader::DecimalMark::comma}};
inline const Choices<reader::DateOrder> kDateOrders{{"dmy", reader::DateOrder::day_first},
                                                    {"mdy", reader::DateOrder::month_first}};
inline const Choices<reader::Bridge> kBridges{{"closed", reader::Bridge::closed},
                                              {"all", reader::Bridge::all},
                                              {"none", reader::Bridge::none}};

/// The word that chooses `value`.
template <class T>
[[nodiscard]] std::string name_of(const Choices<T>& choices, const T& value) {
  return std::find_if(choices.begin(), choices.end(),
                      [&](const auto& choice) { return choice.second == value; })
      ->first;
}

}  // namespace lprisk::words
