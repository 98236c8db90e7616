<?xml version="1.0" encoding="UTF-8"?>
<!-- What the packages for R and Python carry, to run cacekit serve. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>clients</id>
  <formats>
    <format>dir</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <files>
    <file>
      <source>${project.build.directory}/${project.artifactId}-${project.version}.jar</source>
      <outputDirectory>lib</outputDirectory>
      <destName>cacekit.jar</destName>
    </file>
    <file>
      <source>src/main/dist/lib/jvm.options</source>
      <outputDirectory>lib</outputDirectory>
    </file>
    <file>
      <source>${project.build.directory}/notices/THIRD-PARTY.txt</source>
    </file>
  </files>
  <dependencySets>
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <useTransitiveFiltering>true</useTransitiveFiltering>
      <excludes>
        <exclude>org.cacekit:cacekit-linalg-nd4j</exclude>
        <exclude>blue.strategic.parquet:parquet-floor</exclude>
      </excludes>
    </dependencySet>
  </dependencySets>
</assembly>
