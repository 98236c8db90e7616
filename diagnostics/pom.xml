<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.cacekit</groupId>
    <artifactId>cacekit-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>cacekit-diagnostics</artifactId>
  <description>Balance, overlap, specification tests, sensitivity and covariate selection.</description>

  <properties>
    <module.name>org.cacekit.diagnostics</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.cacekit</groupId>
      <artifactId>cacekit-estimators</artifactId>
    </dependency>
    <dependency>
      <groupId>org.cacekit</groupId>
      <artifactId>cacekit-linalg-ejml</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
