// One ticker's quotes, in the layouts of the sites that publish them. The figures are made up.
#include <random>

#include <fmt/format.h>

#include "support.hpp"

namespace lprisk::reader {
namespace {

TEST(Quotes, OfEveryPublisherGiveTheClose) {
  for (const char* text :
       {// Stooq, in English and in Polish, and its hourly bulk files
        "Date,Open,High,Low,Close,Volume\n2024-01-12,9,13,5,10,70\n2024-01-15,9,13,5,12,80\n"
        "2024-01-16,9,13,5,6,90\n",
        "Data,Otwarcie,Najwyzszy,Najnizszy,Zamkniecie,Wolumen\n2024-01-12,9,13,5,10,70\n"
        "2024-01-15,9,13,5,12,80\n2024-01-16,9,13,5,6,90\n",
        "<TICKER>,<PER>,<DATE>,<TIME>,<OPEN>,<CLOSE>,<VOL>\nA.US,60,20240112,090000,9,10,7\n"
        "A.US,60,20240112,100000,9,12,8\nA.US,60,20240115,090000,9,6,9\n",
        // Nasdaq
        "Date,Close/Last,Volume,Open\n01/16/2024,$6.00,90,$9.00\n01/15/2024,$12.00,80,$9.00\n"
        "01/12/2024,$10.00,70,$9.00\n",
        // Investing.com, in English, German and Spanish
        "Date,Price,Open,Vol.,Change %\n01/16/2024,6.0,9.0,1.2M,-50.0%\n"
        "01/15/2024,12.0,9.0,1.3M,20.0%\n01/12/2024,10.0,9.0,900K,1.0%\n",
        "Datum;Zuletzt;Eröffn.;Vol.;+/- %\n16.01.2024;6,0;9,0;1,2M;-50,0%\n"
        "15.01.2024;12,0;9,0;1,3M;20,0%\n12.01.2024;10,0;9,0;900K;1,0%\n",
        "Fecha,Último,Máximo\n16.01.2024,\"6,0\",\"13,0\"\n15.01.2024,\"12,0\",\"13,0\"\n"
        "12.01.2024,\"10,0\",\"13,0\"\n",
        // Alpha Vantage
        "date,1. open,4. close,5. volume\n2024-01-16,9,6,90\n2024-01-15,9,12,80\n"
        "2024-01-12,9,10,70\n"}) {
    const Returns read = read_returns(file(text));
    EXPECT_THAT(read.values, near({0.2, -0.5})) << text;
    EXPECT_THAT(read.notes.warnings, IsEmpty()) << text;
  }
}

/// A step of about 1%, either way.
double moved(double price, std::mt19937_64& random) {
  return price * (1 + (static_cast<double>(random() % 2001) - 1000) / 50'000);
}

std::string unnamed_bars(int rows) {
  std::mt19937_64 random(1);
  std::string text = "a,b,c,d\n";
  double close = 100;
  for (int i = 0; i < rows; ++i) {
    const double open = std::exchange(close, moved(close, random));
    text += fmt::format("{:.2f},{:.2f},{:.2f},{:.2f}\n", open, std::max(open, close) + 0.3,
                        std::min(open, close) - 0.3, close);
  }
  return text;
}

TEST(Quotes, WithUnknownNamesAreNotFourAssets) {
  EXPECT_THAT(returns_refusal(unnamed_bars(40)), says("\"a\" to \"d\"", "--assets"));
  EXPECT_THAT(read_returns(file(unnamed_bars(12))).notes.warnings,
              ElementsAre(HasSubstr("--assets")));
  EXPECT_EQ(read_returns(file(unnamed_bars(40)), {.assets = {"d"}}).rows, 39);
}

/// Indices that all start at 100 are the nearest thing to bars.
TEST(Quotes, AreNotSeenInFourTrueAssets) {
  std::mt19937_64 random(2);
  for (int trial = 0; trial < 200; ++trial) {
    std::array prices = {100.0, 100.0, 100.0, 100.0};
    std::string text = "a,b,c,d\n";
    for (int i = 0; i < 30; ++i) {
      text +=
          fmt::format("{:.2f},{:.2f},{:.2f},{:.2f}\n", prices[0], prices[1], prices[2], prices[3]);
      for (double& price : prices) price = moved(price, random);
    }
    ASSERT_THAT(read_returns(file(text)).notes.warnings, IsEmpty()) << text;
  }
}

}  // namespace
}  // namespace lprisk::reader
