<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.balkline</groupId>
    <artifactId>balkline-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>balkline-verification</artifactId>
  <name>Balkline verification</name>
  <description>Whole solves checked against independent oracles, on every back end.</description>

  <properties>
    <!-- The module holds only tests. -->
    <maven.install.skip>true</maven.install.skip>
    <jar.skipIfEmpty>true</jar.skipIfEmpty>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.balkline</groupId>
      <artifactId>balkline-core</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.balkline</groupId>
      <artifactId>balkline-simd</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.balkline</groupId>
      <artifactId>balkline-native</artifactId>
      <scope>test</scope>
    </dependency>
    <!-- The dense reference needs the next two, which balkline-native leaves optional. -->
    <dependency>
      <groupId>org.jblas</groupId>
      <artifactId>jblas</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.bytedeco</groupId>
      <artifactId>openblas</artifactId>
      <classifier>linux-x86_64</classifier>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
