<?xml version="1.0" encoding="UTF-8"?>
<!-- Compiles the C kernel for this platform. If that fails the build goes on, and the jar carries the reason. -->
<project default="compile">
  <target name="compile">
    <dirname property="here" file="${ant.file}"/>
    <condition property="jni.platform" value="darwin" else="linux">
      <os family="mac"/>
    </condition>
    <property name="library" location="${out}/balkline-${jni.platform}-${os.arch}.bin"/>
    <mkdir dir="${out}"/>
    <delete file="${library}" quiet="true"/>
    <delete file="${out}/not-built.txt" quiet="true"/>
    <exec executable="${compiler}" failifexecutionfails="false" outputproperty="said" resultproperty="status">
      <arg line="-std=gnu11 -O2 -ffp-contract=fast -fPIC -shared -fvisibility=hidden -Wall -Wextra ${flags}"/>
      <arg value="-I${java.home}/include"/>
      <arg value="-I${java.home}/include/${jni.platform}"/>
      <arg value="-o"/>
      <arg file="${library}"/>
      <arg file="${here}/balkline.c"/>
    </exec>
    <condition property="failed" value="the C compiler '${compiler}' failed: ${said}">
      <and>
        <isset property="status"/>
        <not>
          <available file="${library}"/>
        </not>
      </and>
    </condition>
    <condition property="failed" value="there was no C compiler '${compiler}'">
      <not>
        <available file="${library}"/>
      </not>
    </condition>
    <antcall target="explain"/>
  </target>

  <target name="explain" if="failed">
    <echo level="warning" message="Building without the C kernel: ${failed}"/>
    <echo file="${out}/not-built.txt" encoding="UTF-8" message="${failed}"/>
  </target>
</project>
