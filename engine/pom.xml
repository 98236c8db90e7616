<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.cacekit</groupId>
    <artifactId>cacekit-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>cacekit-engine</artifactId>
  <description>From a table to solved equations and their variances: sample, encoding, folds and solvers.</description>

  <properties>
    <module.name>org.cacekit.engine</module.name>
    <!-- Only cacekit's own modules use it, so there is no API to compare. -->
    <japicmp.skip>true</japicmp.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.cacekit</groupId>
      <artifactId>cacekit-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-rng-simple</artifactId>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
        <filtering>true</filtering>
      </resource>
    </resources>
  </build>
</project>
