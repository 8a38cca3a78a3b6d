<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.balkline</groupId>
    <artifactId>balkline-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>balkline-simd</artifactId>
  <name>Balkline simd</name>
  <description>The Vector API kernel.</description>

  <properties>
    <!-- javac 17 always warns about an incubating module, so `.ci/run build` looks for other warnings instead. -->
    <lint.warnings>-Xlint:all,-processing,-module</lint.warnings>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.balkline</groupId>
      <artifactId>balkline-core</artifactId>
    </dependency>
  </dependencies>
</project>
