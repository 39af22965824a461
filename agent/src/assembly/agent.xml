<?xml version="1.0" encoding="UTF-8"?>
<!-- The JVM puts this jar on the host's class path, so only the boot classes lie open in it.
     Every other jar is nested whole, with its licence files, where only our loader looks. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>agent</id>
  <formats>
    <format>jar</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <fileSets>
    <fileSet>
      <directory>${project.build.outputDirectory}</directory>
      <outputDirectory/>
      <includes>
        <include>dev/iotrail/agent/internal/boot/*.class</include>
      </includes>
      <excludes>
        <exclude>**/package-info.class</exclude>
      </excludes>
    </fileSet>
    <fileSet>
      <directory>${project.build.directory}/native</directory>
      <outputDirectory>META-INF/iotrail</outputDirectory>
    </fileSet>
  </fileSets>
  <dependencySets>
    <dependencySet>
      <outputDirectory>META-INF/iotrail/core</outputDirectory>
      <useProjectArtifact>true</useProjectArtifact>
      <includes>
        <include>dev.iotrail:*</include>
        <include>org.ow2.asm:*</include>
      </includes>
    </dependencySet>
    <dependencySet>
      <outputDirectory>META-INF/iotrail/lib</outputDirectory>
      <excludes>
        <exclude>dev.iotrail:*</exclude>
        <exclude>org.ow2.asm:*</exclude>
      </excludes>
    </dependencySet>
  </dependencySets>
</assembly>
