<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.cacekit</groupId>
    <artifactId>cacekit-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>cacekit-options</artifactId>
  <description>The options that the command line and the Spark job share.</description>

  <properties>
    <module.name>org.cacekit.options</module.name>
    <!-- The options are this module's API; it has no classes to document or compare. -->
    <maven.javadoc.skip>true</maven.javadoc.skip>
    <japicmp.skip>true</japicmp.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.cacekit</groupId>
      <artifactId>cacekit-api</artifactId>
    </dependency>
    <!-- For its options and expressions. A command that reads files brings the readers' libraries itself. -->
    <dependency>
      <groupId>org.cacekit</groupId>
      <artifactId>cacekit-io</artifactId>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.inject</groupId>
      <artifactId>guice</artifactId>
    </dependency>
  </dependencies>
</project>
