find_package(PkgConfig REQUIRED)
pkg_check_modules(CODECS REQUIRED IMPORTED_TARGET GLOBAL expat libarchive liblzma libutf8proc libzstd zlib)
find_package(BZip2 REQUIRED GLOBAL)
cutd_library(io PUBLIC cutd::graph PRIVATE PkgConfig::CODECS BZip2::BZip2)
