#include <lprisk/apps/python/binding/binding.hpp>
#include <lprisk/apps/reader/reader.hpp>

namespace lprisk::python {
namespace {

reader::Format read_format(Keywords& keywords) {
  reader::Format format;
  keywords.choice("delimiter", words::kDelimiters, format.delimiter);
  keywords.choice("decimal", words::kDecimalMarks, format.decimal);
  keywords.choice("date_order", words::kDateOrders, format.date_order);
  keywords.read("header", format.header);
  keywords.count("table", format.table);
  keywords.read("encoding", format.encoding);
  keywords.count("skip", format.skip);
  keywords.read("missing", format.missing);
  keywords.read("where", format.where);
  keywords.read("exclude", format.exclude);
  keywords.read("transpose", format.transpose);
  detail::require_positive("table", static_cast<double>(format.table));
  return format;
}

reader::ReturnsRequest read_request(Keywords& keywords) {
  reader::ReturnsRequest request;
  bool prices = false;
  bool returns = false;
  keywords.read("prices", prices);
  keywords.read("returns", returns);
  if (prices && returns) throw InvalidInput("returns=True contradicts prices=True");
  if (prices) request.quantity = reader::Quantity::prices;
  if (returns) request.quantity = reader::Quantity::returns;
  keywords.read("percent", request.percent);
  keywords.read("assets", request.assets);
  keywords.count("last", request.last);
  keywords.read("from_", request.from);
  keywords.read("to", request.to);
  keywords.read("probabilities", request.probabilities);
  keywords.choice("bridge", words::kBridges, request.bridge);
  keywords.read("date_column", request.date_column);
  keywords.read("name_column", request.name_column);
  keywords.read("value_column", request.value_column);
  detail::require_positive("last", static_cast<double>(request.last.value_or(1)));
  return request;
}

py::dict read_files(const std::vector<std::string>& files, const py::dict& given) {
  Keywords keywords(given);
  const reader::Format format = read_format(keywords);
  const reader::ReturnsRequest request = read_request(keywords);
  keywords.finish();
  if (files.empty()) throw InvalidInput("read_returns needs a file");
  std::vector<reader::Source> sources(files.size());
  for (std::size_t i = 0; i < files.size(); ++i) sources[i].name = files[i];
  const reader::Returns read = [&] {
    const py::gil_scoped_release release;
    return reader::read_joined_returns(sources, request, format);
  }();
  return py::dict("names"_a = read.names, "dates"_a = read.dates,
                  "values"_a = to_bytes(read.values), "probabilities"_a = read.probabilities,
                  "understood"_a = spelt_as_keywords(read.notes.understood),
                  "warnings"_a = spelt_as_keywords(read.notes.warnings));
}

py::tuple read_weights(const std::string& file, const std::vector<std::string>& assets) {
  const reader::Weights read = reader::read_weights({file}, assets);
  return py::make_tuple(read.values, spelt_as_keywords(read.notes.warnings));
}

py::tuple read_limits(const std::string& file, const std::vector<std::string>& assets) {
  const reader::Limits read = reader::read_limits({file}, assets);
  LimitRows rows;
  for (const auto& row : read.rows)
    rows.emplace_back(row.name, row.coefficients, row.low, row.high);
  return py::make_tuple(rows, spelt_as_keywords(read.notes.warnings));
}

}  // namespace

void bind_reader(py::module_& module) {
  module.def("read_returns", read_files);
  module.def("read_weights", read_weights);
  module.def("read_limits", read_limits);
}

}  // namespace lprisk::python
