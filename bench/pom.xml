<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.balkline</groupId>
    <artifactId>balkline-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>balkline-bench</artifactId>
  <name>Balkline bench</name>
  <description>JMH benchmarks and baselines.</description>

  <dependencies>
    <dependency>
      <groupId>org.balkline</groupId>
      <artifactId>balkline-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.balkline</groupId>
      <artifactId>balkline-simd</artifactId>
    </dependency>
    <dependency>
      <groupId>org.balkline</groupId>
      <artifactId>balkline-native</artifactId>
    </dependency>
  </dependencies>
</project>
