<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.balkline</groupId>
    <artifactId>balkline-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>balkline-native</artifactId>
  <name>Balkline native</name>
  <description>The C kernel and the dense jblas reference.</description>

  <properties>
    <c.compiler>cc</c.compiler>
    <!-- Extra flags, such as -fsanitize=address. Never -ffast-math: loading such a library changes Java's arithmetic. -->
    <c.flags/>
    <c.target>host</c.target>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.balkline</groupId>
      <artifactId>balkline-core</artifactId>
    </dependency>
    <!-- The kernel tests here run on every back end. -->
    <dependency>
      <groupId>org.balkline</groupId>
      <artifactId>balkline-simd</artifactId>
      <scope>test</scope>
    </dependency>
    <!-- Only the dense reference needs the next two, so those who embed the C kernel get neither. -->
    <dependency>
      <groupId>org.jblas</groupId>
      <artifactId>jblas</artifactId>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>org.bytedeco</groupId>
      <artifactId>openblas</artifactId>
      <classifier>linux-x86_64</classifier>
      <scope>runtime</scope>
      <optional>true</optional>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <executions>
          <execution>
            <id>compile-c</id>
            <phase>process-classes</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <ant antfile="${project.basedir}/src/main/c/build.xml">
                  <property name="kind" value="${c.target}"/>
                  <property name="stamp" value="${project.build.directory}/c-inputs"/>
                  <property name="compiler" value="${c.compiler}"/>
                  <property name="flags" value="${c.flags}"/>
                  <property name="out" value="${project.build.outputDirectory}/org/balkline/nativekernel"/>
                </ant>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- The C kernel for Linux on x86-64 and AArch64, whatever the host. It needs a compiler for each. -->
    <profile>
      <id>release</id>
      <properties>
        <c.target>release</c.target>
      </properties>
    </profile>
  </profiles>
</project>
