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
</project>
