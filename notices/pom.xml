<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.balkline</groupId>
    <artifactId>balkline-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>balkline-notices</artifactId>
  <name>Balkline notices</name>
  <description>A step of the build that gathers the licences of bundled libraries. It is not shipped.</description>
</project>
