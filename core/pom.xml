<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.balkline</groupId>
    <artifactId>balkline-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>balkline-core</artifactId>
  <name>Balkline core</name>
  <description>The API, the numerical method and the scalar kernel.</description>
</project>
