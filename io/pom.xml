<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.cacekit</groupId>
    <artifactId>cacekit-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>cacekit-io</artifactId>
  <description>Reads data files into tables.</description>

  <properties>
    <module.name>org.cacekit.io</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.cacekit</groupId>
      <artifactId>cacekit-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-compress</artifactId>
    </dependency>
    <dependency>
      <groupId>de.siegmar</groupId>
      <artifactId>fastcsv</artifactId>
      <version>4.4.0</version>
    </dependency>
    <dependency>
      <groupId>ch.randelshofer</groupId>
      <artifactId>fastdoubleparser</artifactId>
      <version>2.0.1</version>
    </dependency>
  </dependencies>
</project>
