package dev.iotrail.trace.internal.symbols;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iotrail.trace.Frame;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NativeFramesTest {
  /** The second column is what binutils' c++filt makes of the first. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          _ZN5store6MergerIiE5flushEPSt6vectorIiSaIiEE | store::Merger<int>::flush(std::vector<int, std::allocator<int> >*) | store::Merger::flush
          _ZNK2db5Table3getEi | db::Table::get(int) const | db::Table::get
          _ZN2db5TableC2Ev | db::Table::Table() | db::Table::Table
          _ZN2db5TableD0Ev | db::Table::~Table() | db::Table::~Table
          _ZL5flushi | flush(int) | flush
          _ZN2db12_GLOBAL__N_15writeEi.cold | db::(anonymous namespace)::write(int) [clone .cold] | db::write
          _ZThn24_N2db5Table4nameB5cxx11Ev | non-virtual thunk to db::Table::name[abi:cxx11]() | db::Table::name
          _ZZN2db5Table4scanEPKNS_3KeyEENKUlmE_clEm | db::Table::scan(db::Key const*)::{lambda(unsigned long)#1}::operator()(unsigned long) const | db::Table::scan::{lambda}::operator()
          _ZN2db3LoglsIiEERS0_T_ | db::Log& db::Log::operator<< <int>(int) | db::Log::operator<<
          _ZN2db4PageILi4096ELNS_4KindE1EE4loadEv | db::Page<4096, (db::Kind)1>::load() | db::Page::load
          _ZNSo5flushEv | std::basic_ostream<char, std::char_traits<char> >::flush() | std::basic_ostream::flush
          _ZN4sled3log5flush17h0123456789abcdefE | sled::log::flush::h0123456789abcdef | sled::log::flush
          pager_write.part.0 | pager_write.part.0 | pager_write
          """)
  void aFunctionHasOneShortNameWhetherMangledOrNot(String mangled, String readable, String name) {
    assertThat(NativeFrames.function(mangled)).isEqualTo(name);
    assertThat(NativeFrames.function(readable)).isEqualTo(name);
  }

  @ParameterizedTest
  @CsvSource({
    "/tmp/librocksdbjni14684966109232615814.so, librocksdbjni.so",
    "/tmp/sqlite-3.46.1.3-0b9c41de-52f7-4c1e-9a55-7f26cc658630-libsqlitejdbc.so, libsqlitejdbc.so",
    "/tmp/libzstd-jni-1.5.6-412345678901234.so, libzstd-jni-1.5.6.so",
    "/usr/lib/libstdc++.so.6.0.30, libstdc++.so.6.0.30"
  })
  void aLibraryHasTheSameNameInEveryRun(String path, String name) {
    assertThat(NativeFrames.of(path, "", "1f")).isEqualTo(new Frame(name, "0x1f", "", 0));
  }

  @Test
  void anySymbolGetsSomeName() {
    Random random = new Random(1);
    String letters = "NEZLISTXJDCUlt_0129acv<>(){}: ";
    for (int i = 0; i < 50_000; i++) {
      StringBuilder symbol = new StringBuilder(i % 2 == 0 ? "_Z" : "operator");
      random.ints(i % 40, 0, letters.length()).forEach(at -> symbol.append(letters.charAt(at)));
      assertThat(NativeFrames.function(symbol.toString())).isNotEmpty();
    }
    for (String nesting : new String[] {"Z", "NI", "NIL", "NIN"}) {
      assertThat(NativeFrames.function("_Z" + nesting.repeat(100_000))).isNotEmpty();
    }
  }
}
