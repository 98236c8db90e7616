<?xml version="1.0" encoding="UTF-8"?>
<!-- The command in pure Java, for any platform. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>without-nd4j</id>
  <formats>
    <format>tar.gz</format>
    <format>zip</format>
  </formats>
  <componentDescriptors>
    <componentDescriptor>files.xml</componentDescriptor>
  </componentDescriptors>
  <dependencySets>
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <useTransitiveFiltering>true</useTransitiveFiltering>
      <excludes>
        <exclude>org.cacekit:cacekit-linalg-nd4j</exclude>
      </excludes>
    </dependencySet>
  </dependencySets>
</assembly>
