<?xml version="1.0" encoding="UTF-8"?>
<!-- Compiles the C kernel into the folder ${out}. ${kind} is host or release. -->
<project default="compile">
  <dirname property="here" file="${ant.file}"/>
  <condition property="jni.platform" value="darwin" else="linux">
    <os family="mac"/>
  </condition>

  <!-- Leaves the compiler's exit status and words in the properties @{platform}.status and @{platform}.said. -->
  <macrodef name="cc">
    <attribute name="compiler"/>
    <attribute name="platform"/>
    <attribute name="more" default=""/>
    <sequential>
      <exec executable="@{compiler}" failifexecutionfails="false" outputproperty="@{platform}.said"
            resultproperty="@{platform}.status">
        <arg line="-std=gnu11 -O2 -ffp-contract=fast -fPIC -shared -fvisibility=hidden -Wall -Wextra ${flags}"/>
        <arg value="-I${java.home}/include"/>
        <arg value="-I${java.home}/include/${jni.platform}"/>
        <arg value="-o"/>
        <arg file="${out}/balkline-@{platform}.bin"/>
        <arg file="${here}/balkline.c"/>
        <arg line="@{more}"/>
      </exec>
    </sequential>
  </macrodef>

  <!--
    The kernel calls only a few memory functions, which every C library has always had. Left unlinked, they carry no
    version, and the loader takes them from whichever C library Java is using: any glibc, or musl.
  -->
  <macrodef name="release-cc">
    <attribute name="compiler"/>
    <attribute name="platform"/>
    <sequential>
      <cc compiler="@{compiler}" platform="@{platform}"
          more="-nostdlib -lgcc -fno-stack-protector -U_FORTIFY_SOURCE -Wl,--hash-style=both -s"/>
      <property name="@{platform}.said" value=""/>
      <fail message="A release needs @{compiler}, which is missing or failed. ${@{platform}.said}">
        <condition>
          <not>
            <available file="${out}/balkline-@{platform}.bin"/>
          </not>
        </condition>
      </fail>
    </sequential>
  </macrodef>

  <!-- Compiling takes seconds, so the file ${stamp} remembers what the kernels in ${out} were made from. -->
  <target name="compare">
    <mkdir dir="${out}"/>
    <checksum totalproperty="sources" todir="${stamp}.sums" forceoverwrite="true">
      <fileset dir="${here}"/>
    </checksum>
    <property name="inputs" value="${sources} ${kind} ${compiler} ${flags} ${os.arch} ${java.home}"/>
    <loadfile property="last" srcFile="${stamp}" quiet="true"/>
    <condition property="current">
      <and>
        <equals arg1="${inputs}" arg2="${last}"/>
        <resourcecount when="greater" count="0">
          <fileset dir="${out}" includes="balkline-*.bin"/>
        </resourcecount>
      </and>
    </condition>
  </target>

  <target name="compile" depends="compare" unless="current">
    <delete file="${stamp}"/>
    <delete dir="${out}" includes="balkline-*.bin not-built.txt"/>
    <antcall target="${kind}"/>
    <echo file="${stamp}" message="${inputs}"/>
  </target>

  <target name="release">
    <release-cc compiler="x86_64-linux-gnu-gcc" platform="linux-amd64"/>
    <release-cc compiler="aarch64-linux-gnu-gcc" platform="linux-aarch64"/>
  </target>

  <!-- For this platform alone. If that fails the build goes on, and the jar carries the reason. -->
  <target name="host">
    <host-cc platform="${jni.platform}-${os.arch}"/>
    <antcall target="explain"/>
  </target>

  <macrodef name="host-cc">
    <attribute name="platform"/>
    <sequential>
      <cc compiler="${compiler}" platform="@{platform}"/>
      <condition property="cause" value="the C compiler '${compiler}' failed: ${@{platform}.said}"
                 else="there was no C compiler '${compiler}'">
        <isset property="@{platform}.status"/>
      </condition>
      <available property="built" file="${out}/balkline-@{platform}.bin"/>
    </sequential>
  </macrodef>

  <target name="explain" unless="built">
    <echo level="warning" message="Building without the C kernel: ${cause}"/>
    <echo file="${out}/not-built.txt" encoding="UTF-8" message="${cause}"/>
  </target>
</project>
