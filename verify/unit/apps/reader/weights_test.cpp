// The file that --weights names.
#include "support.hpp"

namespace lprisk::reader {
namespace {

const std::vector<std::string> held = {"AAPL", "NA", "=X", "Total", "7203"};

std::string weights_refusal(std::string_view text) {
  return refusal([&] { return read_weights(file(text), held); });
}

TEST(Weights, AreMatchedByNameInLongOrWideForm) {
  for (const char* text :
       {"asset,weight\nAAPL,0.75\n'=X,0.25\n", "=x,0.25\naapl,0.75\n", ",0\nAAPL,0.75\n=X,0.25\n",
        ",weights\nAAPL,0.75\n=X,0.25\nGONE,0\n", "Name;Share\nAAPL;75 %\n=X;25 %\nTotal;100 %\n",
        ",ticker,value,weight\n0,AAPL,300,0.75\n1,=X,100,0.25\n",
        "AAPL    0.75\n=X      0.25\ndtype: float64\n", "\"\",\"x\"\n\"AAPL\",0.75\n\"=X\",0.25\n",
        "AAPL 0,75\n=X 0,25\n", "0.75\tAAPL\n0.25\t=X\n", "AAPL,=X\n0.75,0.25\n",
        ",=X,AAPL\n0,0.25,0.75\n", "Date,AAPL,=X\n2024-01-31,0.75,0.25\n",
        ",AAPL,=X\nweights,0.75,0.25\n"}) {
    EXPECT_THAT(read_weights(file(text), held).values, ElementsAre(0.75, 0, 0.25, 0, 0)) << text;
  }
}

TEST(Weights, MayNameAssetsThatLookLikeOtherThings) {
  EXPECT_THAT(read_weights(file("name,w\nAAPL,0\nNA,0.5\n7203,-0.25\nTotal,0.75\n"), held).values,
              ElementsAre(0, 0.5, 0, 0.75, -0.25));
  EXPECT_THAT(read_weights(file("AAPL,0.25\n=X,0.5\nTotal,0.25\n"), held).values,
              ElementsAre(0.25, 0, 0.5, 0.25, 0));
  EXPECT_THAT(read_weights(file("name,weight\n0700,0.25\n0005,0.75\n"), {"0005", "0700"}).values,
              ElementsAre(0.75, 0.25));
}

TEST(Weights, KeepTheirSpellingBesideDataInAnotherEncoding) {
  for (const char* text : {"甲,1\n", "\xBC\xD7\xD2\xD2,0\n\xBC\xD7,1\n"}) {
    EXPECT_THAT(read_weights(file(text), {"乙", "甲"}, {.encoding = "gbk"}).values,
                ElementsAre(0, 1));
  }
}

TEST(Weights, FaultsAreRefused) {
  EXPECT_THAT(weights_refusal("APPL,0.5\n=X,0.5\n"), says("line 1", "name is \"AAPL\""));
  EXPECT_THAT(weights_refusal("AAPL,0.5\naapl,0.5\n"), says("duplicate", "line 1", "line 2"));
  EXPECT_THAT(weights_refusal("AAPL,0.5\n=X,half\n"), says("line 2", "half"));
  EXPECT_THAT(weights_refusal("AAPL,0.5\n=X,\nTotal,0.3\n"), says("line 2", "missing"));
  EXPECT_THAT(weights_refusal("AAPL,=X\n0.5,0.5\n0.4,0.6\n"), says("2 rows"));
  EXPECT_THAT(weights_refusal("0.5\n0.5\n"), says("names and weights"));
}

}  // namespace
}  // namespace lprisk::reader
