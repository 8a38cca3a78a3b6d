<?xml version="1.0" encoding="UTF-8"?>
<!-- For a module that bundles its run-time dependencies, and has this one as provided. It writes target/licenses. -->
<project default="gather">
  <target name="gather">
    <delete dir="${project.build.directory}/licenses"/>
    <java classname="org.balkline.notices.Notices" classpathref="maven.compile.classpath" fork="true" failonerror="true">
      <arg file="${project.build.directory}/licenses"/>
      <arg pathref="maven.runtime.classpath"/>
    </java>
  </target>
</project>
