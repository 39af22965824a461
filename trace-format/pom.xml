<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.iotrail</groupId>
    <artifactId>iotrail</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>iotrail-trace-format</artifactId>
  <description>Events, the trace writer and reader, and other tools' formats.</description>

  <properties>
    <module.name>iotrail.trace.format</module.name>
    <javadoc.excluded>*.internal:*.internal.*</javadoc.excluded>
  </properties>

  <!-- TraceReader needs only the JDK. A module that uses more names these again. -->
  <dependencies>
    <dependency>
      <!-- For writing a trace. -->
      <groupId>net.openhft</groupId>
      <artifactId>chronicle-queue</artifactId>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm</artifactId>
      <version>${asm.version}</version>
      <optional>true</optional>
    </dependency>
    <dependency>
      <!-- For reading other tools' formats. -->
      <groupId>com.univocity</groupId>
      <artifactId>univocity-parsers</artifactId>
      <version>${univocity.version}</version>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-compress</artifactId>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>org.tukaani</groupId>
      <artifactId>xz</artifactId>
      <version>${xz.version}</version>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>com.github.luben</groupId>
      <artifactId>zstd-jni</artifactId>
      <version>${zstd.version}</version>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <version>${slf4j.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.code-intelligence</groupId>
      <artifactId>jazzer</artifactId>
      <version>0.30.0</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <filters>
      <filter>${project.build.directory}/commit.properties</filter>
    </filters>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <resource>
        <directory>src/main/filtered</directory>
        <filtering>true</filtering>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-compile</id>
            <configuration>
              <compilerArgs>
                <!-- The agent runs some of this before main. Its pom has the reason. -->
                <arg>-XDstringConcat=inline</arg>
              </compilerArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <!-- For version.txt. Without git, or outside a clone, the version names no commit. -->
        <artifactId>maven-antrun-plugin</artifactId>
        <executions>
          <execution>
            <id>find-commit</id>
            <phase>initialize</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <exec executable="sh" dir="${project.basedir}/.." failifexecutionfails="false"
                    outputproperty="git.output" errorproperty="git.error" resultproperty="git.status">
                  <arg value="-c"/>
                  <arg value="git --git-dir=.git describe --always --dirty '--exclude=*'"/>
                </exec>
                <condition property="suffix" value="\ (${git.output})" else="">
                  <equals arg1="${git.status}" arg2="0"/>
                </condition>
                <echo file="${project.build.directory}/commit.properties">commit.suffix=${suffix}</echo>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- The writer needs only the first. The rest are for the test of Chronicle's own tailer. -->
          <argLine>
            --add-opens=java.base/java.lang=ALL-UNNAMED
            --add-opens=java.base/java.lang.reflect=ALL-UNNAMED
            --add-opens=java.base/java.io=ALL-UNNAMED
            --add-opens=java.base/java.nio=ALL-UNNAMED
            --add-opens=java.base/sun.nio.ch=ALL-UNNAMED
            --add-opens=java.base/jdk.internal.misc=ALL-UNNAMED
            --add-opens=java.base/jdk.internal.ref=ALL-UNNAMED
            -Xmx512m -XX:TieredStopAtLevel=1
          </argLine>
          <systemPropertyVariables>
            <chronicle.disk.monitor.disable>true</chronicle.disk.monitor.disable>
            <mappedFile.defaultSyncMode>NONE</mappedFile.defaultSyncMode>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
