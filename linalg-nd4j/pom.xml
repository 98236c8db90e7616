<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.cacekit</groupId>
    <artifactId>cacekit-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>cacekit-linalg-nd4j</artifactId>
  <description>The backend that runs on ND4J, and tables from its arrays.</description>

  <properties>
    <module.name>org.cacekit.linalg.nd4j</module.name>
    <javacpp.version>1.5.8</javacpp.version>
    <openblas.version>0.3.21-${javacpp.version}</openblas.version>
    <natives.os>linux</natives.os>
    <natives.arch>x86_64</natives.arch>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.cacekit</groupId>
      <artifactId>cacekit-api</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.inject</groupId>
      <artifactId>guice</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.guava</groupId>
      <artifactId>guava</artifactId>
    </dependency>
    <!-- ND4J asks for a version that cannot be kept from printing. -->
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.nd4j</groupId>
      <artifactId>nd4j-native</artifactId>
      <version>1.0.0-M2.1</version>
    </dependency>
    <!-- ND4J asks for OpenBLAS 0.3.19, whose build for Apple Silicon has no LAPACK. -->
    <dependency>
      <groupId>org.bytedeco</groupId>
      <artifactId>openblas</artifactId>
      <version>${openblas.version}</version>
    </dependency>
    <dependency>
      <groupId>org.bytedeco</groupId>
      <artifactId>openblas</artifactId>
      <version>${openblas.version}</version>
      <classifier>${javacpp.platform}</classifier>
    </dependency>
    <dependency>
      <groupId>org.bytedeco</groupId>
      <artifactId>javacpp</artifactId>
      <version>${javacpp.version}</version>
    </dependency>
    <dependency>
      <groupId>org.bytedeco</groupId>
      <artifactId>javacpp</artifactId>
      <version>${javacpp.version}</version>
      <classifier>${javacpp.platform}</classifier>
    </dependency>
  </dependencies>

  <!-- The native libraries are those of this machine, unless -Djavacpp.platform names another. -->
  <profiles>
    <profile>
      <id>this-platform</id>
      <activation><property><name>!javacpp.platform</name></property></activation>
      <properties><javacpp.platform>${natives.os}-${natives.arch}</javacpp.platform></properties>
    </profile>
    <profile>
      <id>mac</id>
      <activation><os><family>mac</family></os></activation>
      <properties><natives.os>macosx</natives.os></properties>
    </profile>
    <profile>
      <id>windows</id>
      <activation><os><family>windows</family></os></activation>
      <properties><natives.os>windows</natives.os></properties>
    </profile>
    <profile>
      <id>arm</id>
      <activation><os><arch>aarch64</arch></os></activation>
      <properties><natives.arch>arm64</natives.arch></properties>
    </profile>
  </profiles>
</project>
