<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.cacekit</groupId>
    <artifactId>cacekit-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>cacekit-common</artifactId>
  <description>Helpers that cacekit's modules share. Users must not rely on them.</description>

  <properties>
    <module.name>org.cacekit.common</module.name>
  </properties>
</project>
