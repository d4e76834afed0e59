#include <lprisk/apps/python/binding/binding.hpp>

namespace lprisk::python {

Call::Call(Keywords& keywords) : risk(read_risk(keywords)) {
  keywords.choice("method", words::kMethods, options.method);
  keywords.choice("variant", words::kVariants, options.variant);
  keywords.choice("stop", words::kStops, options.stop);
  keywords.read("eps", options.eps);
  keywords.read("alpha", options.alpha);
  keywords.count("max_calls", options.max_calls);
  keywords.read("budget_scale", options.budget_scale);
  keywords.read("time_limit", options.time_limit);
  keywords.count("seed", options.seed);
  keywords.read("threads", options.threads);
  keywords.finish();

  options.interrupt = &interrupt_;
  options.on_iteration = [this](const Iteration&, ConstVector) { check_signals(); };
  options.on_progress = [this](double) { check_signals(); };
}

void Call::keep_exception() {
  if (!raised_) raised_ = std::current_exception();
  interrupt_ = true;
}

// Taking the GIL can mean waiting for another thread, so it is done seldom.
void Call::check_signals() {
  const auto now = std::chrono::steady_clock::now();
  if (now - last_check_ < std::chrono::milliseconds(90)) return;
  last_check_ = now;
  const py::gil_scoped_acquire gil;
  try {
    if (PyErr_CheckSignals() != 0) throw py::error_already_set();
  } catch (...) {
    keep_exception();
  }
}

}  // namespace lprisk::python
