<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.balkline</groupId>
    <artifactId>balkline-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>balkline-verification</artifactId>
  <name>Balkline verification</name>
  <description>Whole solves checked against independent oracles, on every back end, and the gates on structure and releases.</description>

  <properties>
    <!-- The module holds only tests. -->
    <maven.install.skip>true</maven.install.skip>
    <jar.skipIfEmpty>true</jar.skipIfEmpty>
  </properties>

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
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.5.1</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
      <version>2.15.0</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>de.siegmar</groupId>
      <artifactId>fastcsv</artifactId>
      <version>4.1.0</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <profiles>
    <!-- One report on all the tests. It shows the classes of the dependencies in compile scope. -->
    <profile>
      <id>coverage</id>
      <dependencies>
        <dependency>
          <groupId>org.balkline</groupId>
          <artifactId>balkline-scenario</artifactId>
          <version>${project.version}</version>
        </dependency>
        <dependency>
          <groupId>org.balkline</groupId>
          <artifactId>balkline-cli</artifactId>
          <version>${project.version}</version>
        </dependency>
      </dependencies>
      <build>
        <plugins>
          <plugin>
            <groupId>org.jacoco</groupId>
            <artifactId>jacoco-maven-plugin</artifactId>
            <executions>
              <execution>
                <id>report</id>
                <phase>verify</phase>
                <goals>
                  <goal>report-aggregate</goal>
                </goals>
                <configuration>
                  <includeCurrentProject>true</includeCurrentProject>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
