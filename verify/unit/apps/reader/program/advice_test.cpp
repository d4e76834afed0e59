// The flags that a message offers are pasted into the command, and must do what it says.
#include "with_files.hpp"

namespace lprisk::test {
namespace {

class Advice : public WithFiles {
 protected:
  /// Follows the last advice in the first complaint. That complaint must then be gone.
  std::string after_advice(const std::string& arguments) {
    const std::string complaint = split(complaints(arguments), '\n').at(0);
    std::size_t start = 0;
    for (const std::string lead : {"pass --", "as in --"}) {
      const std::size_t at = complaint.rfind(lead);
      if (at != std::string::npos) start = std::max(start, at + lead.size() - 2);
    }
    const std::string flags = complaint.substr(start, complaint.find(" (or ", start) - start);
    const std::string followed = arguments + ' ' + flags;
    EXPECT_THAT(complaints(followed), Not(HasSubstr(complaint))) << followed;
    return shape(followed);
  }

  /// A header above six rows, in which # stands for 1 to 6 and ~ for a price.
  void write_rows(const std::string& header, const std::string& row, const std::string& end = "") {
    std::string text = header + '\n';
    for (int i = 1; i <= 6; ++i) {
      for (const char c : row + '\n') {
        const double price = 50 + noise(i, static_cast<int>(text.size()));
        text += c == '#' ? std::to_string(i) : c == '~' ? std::to_string(price) : std::string(1, c);
      }
    }
    write("t.csv", text + end);
  }
};

TEST_F(Advice, OnPublishersFilesWorks) {
  EXPECT_EQ(after_advice("portfolio quotes-plus-assets.csv"), "23 Close Gold SPX");
  EXPECT_EQ(after_advice("portfolio coingecko-market-cap.csv"), "23 market_cap price");
  EXPECT_EQ(after_advice("portfolio crsp-prc-and-ret.csv"), "23 10001 10002");
  EXPECT_EQ(after_advice("portfolio datenum-no-header.csv"), "23 column 1 column 2 column 3");
  EXPECT_EQ(after_advice("portfolio gbk-names.csv"), "23 乙银行 甲股份");
  EXPECT_EQ(after_advice("portfolio two-year-gap.csv"), "23 AAA BBB");
  EXPECT_EQ(after_advice("portfolio retired-columns.csv"), "23 AAA BBB");
  EXPECT_EQ(after_advice("fit year-feature.csv"), "24 a intercept year");
  EXPECT_EQ(after_advice("fit customer-id.csv"), "24 CustomerID a intercept");
  EXPECT_EQ(after_advice("fit sentinel-200.csv"), "22 a b intercept");
  EXPECT_EQ(after_advice(newsvendor + "pooled-products.csv"), "8 order");
  EXPECT_EQ(after_advice(newsvendor + "m5-wide.csv"), "24 order");
}

TEST_F(Advice, OnMissingValuesWorks) {
  for (const std::string mark :
       {"ND", "-", "--", "..", "#DIV/0!", "no data", "0", "-1", "\"a,b\"", "n'a"}) {
    write_rows("Date,A,B", "2024-01-0#,~,~", "2024-01-07,50," + mark + "\n2024-01-08,50,50\n");
    EXPECT_EQ(after_advice("portfolio t.csv"), "6 A B") << mark;
  }
  write_rows("Day,Sales", "2024-01-0#,~", "2024-01-07,-1\n");
  EXPECT_EQ(after_advice(newsvendor + "t.csv"), "6 order");
}

TEST_F(Advice, OnColumnsWorks) {
  write_rows("Date,Close,\"Acme, Inc.\",O'Neil $x", "2024-01-0#,~,~,~");
  EXPECT_EQ(after_advice("portfolio t.csv"), "5 Acme, Inc. Close O'Neil $x");
  write_rows("Date,A,A", "2024-01-0#,~,~");
  EXPECT_EQ(after_advice("portfolio t.csv"), "5 A");
  write_rows("Date,A,prob", "2024-01-0#,~,~");
  EXPECT_EQ(after_advice("portfolio t.csv"), "5 A");
  write_rows("Date,A,Paid on,B", "2024-01-0#,~,2024-01-0# 09:00,~");
  EXPECT_EQ(after_advice("portfolio t.csv"), "5 A B");
  write_rows("date,firm,px,pe", "2024-01-0#,A,~,~\n2024-01-0#,B,~,~");
  EXPECT_EQ(after_advice("portfolio t.csv"), "5 A B");
  write_rows("Date,Close,Return", "2024-01-0#,~,0.#");
  EXPECT_EQ(after_advice("portfolio t.csv"), "6 Return");
  write_rows("Customer,a,y", "8#41#07,~,~");
  EXPECT_EQ(after_advice("fit t.csv"), "6 a intercept");
  write_rows("step,a,y", "#,~,~");
  EXPECT_EQ(after_advice("fit t.csv"), "6 a intercept");
  write_rows("Date,Shop name,Sales", "2024-01-0#,\"High St, 2\",~\n2024-01-0#,Mall,~");
  EXPECT_EQ(after_advice(newsvendor + "t.csv"), "6 order");
  write_rows("Cost,Units sold", "~,~");
  EXPECT_EQ(after_advice(newsvendor + "t.csv"), "6 order");
  write("t.csv",
        "Name,2019,2020,2021,2022,2023\nA,10.5,11.5,11.2,12.5,12.1\nB,20.5,21.5,20.1,22.5,23.5\n");
  EXPECT_EQ(after_advice("portfolio t.csv"), "4 A B");
}

}  // namespace
}  // namespace lprisk::test
