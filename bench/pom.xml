<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.balkline</groupId>
    <artifactId>balkline-parent</artifactId>
    <version>0.2.0</version>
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
    <!-- Reads the scenario files. -->
    <dependency>
      <groupId>org.balkline</groupId>
      <artifactId>balkline-cli</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-core</artifactId>
      <version>${jmh.version}</version>
    </dependency>
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-dsparse</artifactId>
      <version>0.46.1</version>
    </dependency>
    <dependency>
      <groupId>org.jfree</groupId>
      <artifactId>jfreechart</artifactId>
      <version>1.5.6</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <annotationProcessorPaths combine.children="append">
            <path>
              <groupId>org.openjdk.jmh</groupId>
              <artifactId>jmh-generator-annprocess</artifactId>
              <version>${jmh.version}</version>
            </path>
          </annotationProcessorPaths>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
