<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.balkline</groupId>
    <artifactId>balkline-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>balkline-python</artifactId>
  <name>Balkline python</name>
  <description>The Python package, as a wheel that holds the jars.</description>

  <properties>
    <!-- It needs the packages build, setuptools and wheel. -->
    <python>python3</python>
    <!-- pip's build sets this, because it makes the wheel from wheel.source itself. -->
    <wheel.skip>false</wheel.skip>
    <wheel.source>${project.build.directory}/wheel</wheel.source>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.balkline</groupId>
      <artifactId>balkline-scenario</artifactId>
    </dependency>
    <dependency>
      <groupId>org.balkline</groupId>
      <artifactId>balkline-plan</artifactId>
    </dependency>
    <!-- For the report and the back ends. The dense reference and the parser of options are left out. -->
    <dependency>
      <groupId>org.balkline</groupId>
      <artifactId>balkline-cli</artifactId>
      <version>${project.version}</version>
      <exclusions>
        <exclusion>
          <groupId>org.jblas</groupId>
          <artifactId>*</artifactId>
        </exclusion>
        <exclusion>
          <groupId>org.bytedeco</groupId>
          <artifactId>*</artifactId>
        </exclusion>
        <exclusion>
          <groupId>info.picocli</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.balkline</groupId>
      <artifactId>balkline-notices</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <executions>
          <execution>
            <id>wheel-source</id>
            <phase>package</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <ant antfile="${project.basedir}/../notices/src/main/ant/gather.xml" inheritRefs="true"/>
                <delete dir="${wheel.source}"/>
                <copy todir="${wheel.source}">
                  <fileset dir="${project.basedir}" includes="pyproject.toml build_backend.py"/>
                  <fileset dir="${project.basedir}/src/main/python" excludes="**/__pycache__/**"/>
                </copy>
                <copy todir="${wheel.source}/balkline">
                  <fileset dir="${project.build.directory}" includes="licenses/**"/>
                </copy>
                <copy todir="${wheel.source}/balkline/jars" flatten="true">
                  <path refid="maven.runtime.classpath"/>
                  <fileset file="${project.build.directory}/${project.build.finalName}.jar"/>
                </copy>
                <echo file="${wheel.source}/VERSION" message="${project.version}"/>
              </target>
            </configuration>
          </execution>
          <execution>
            <id>wheel</id>
            <phase>package</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <skip>${wheel.skip}</skip>
              <target>
                <exec executable="${python}" failifexecutionfails="false" resultproperty="tools" outputproperty="said">
                  <arg line="-c 'import build.env, setuptools, wheel'"/>
                </exec>
                <fail message="The wheel needs a Python with the packages build, setuptools and wheel. Install them for ${python}, or name another, as in -Dpython=/usr/bin/python3.">
                  <condition>
                    <not>
                      <equals arg1="${tools}" arg2="0"/>
                    </not>
                  </condition>
                </fail>
                <exec executable="${python}" dir="${wheel.source}" failonerror="true">
                  <arg line="-W ignore -m build --wheel --no-isolation --outdir .."/>
                </exec>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
