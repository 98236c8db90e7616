<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <!-- It has no parent, so that importing it fixes the versions of cacekit's modules and of nothing else. -->
  <groupId>org.cacekit</groupId>
  <artifactId>cacekit-bom</artifactId>
  <version>0.1.0</version>
  <packaging>pom</packaging>
  <description>One version for all of cacekit's modules.</description>

  <licenses>
    <license>
      <name>Apache-2.0</name>
    </license>
  </licenses>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.cacekit</groupId>
        <artifactId>cacekit-api</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.cacekit</groupId>
        <artifactId>cacekit-engine</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.cacekit</groupId>
        <artifactId>cacekit-estimators</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.cacekit</groupId>
        <artifactId>cacekit-linalg-ejml</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.cacekit</groupId>
        <artifactId>cacekit-linalg-nd4j</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.cacekit</groupId>
        <artifactId>cacekit-io</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.cacekit</groupId>
        <artifactId>cacekit-diagnostics</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.cacekit</groupId>
        <artifactId>cacekit-verification</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.cacekit</groupId>
        <artifactId>cacekit-options</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.cacekit</groupId>
        <artifactId>cacekit-output</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.cacekit</groupId>
        <artifactId>cacekit-spark</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-install-plugin</artifactId>
          <version>3.1.4</version>
        </plugin>
        <!-- So that spotless:apply runs from the root. -->
        <plugin>
          <groupId>com.diffplug.spotless</groupId>
          <artifactId>spotless-maven-plugin</artifactId>
          <version>3.11.0</version>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>
</project>
