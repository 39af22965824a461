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

  <artifactId>iotrail-agent</artifactId>
  <description>The Java agent: hooks, contexts, the recorder and the live cache.</description>

  <dependencies>
    <dependency>
      <groupId>dev.iotrail</groupId>
      <artifactId>iotrail-policies</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.iotrail</groupId>
      <artifactId>iotrail-trace-format</artifactId>
      <exclusions>
        <!-- Only for reading other tools' formats. -->
        <exclusion>
          <groupId>com.univocity</groupId>
          <artifactId>*</artifactId>
        </exclusion>
        <exclusion>
          <groupId>org.tukaani</groupId>
          <artifactId>*</artifactId>
        </exclusion>
        <exclusion>
          <groupId>com.github.luben</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm</artifactId>
      <version>9.11.1</version>
    </dependency>
  </dependencies>

  <build>
    <!-- The plain classes. The assembly nests them in iotrail-agent.jar. -->
    <finalName>iotrail-agent-classes</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-compile</id>
            <configuration>
              <excludes>
                <exclude>**/boot/Agent.java</exclude>
              </excludes>
              <compilerArgs>
                <!-- Linking the first invokedynamic concatenation would delay main by 30 ms. -->
                <arg>-XDstringConcat=inline</arg>
              </compilerArgs>
            </configuration>
          </execution>
          <execution>
            <id>entry-class-for-java-8</id>
            <goals>
              <goal>compile</goal>
            </goals>
            <configuration>
              <release>8</release>
              <includes>
                <include>**/boot/Agent.java</include>
              </includes>
              <compilerArgs>
                <arg>-Xlint:-options</arg>
                <arg>-sourcepath</arg>
                <arg>${project.build.directory}/no-sources</arg>
              </compilerArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <argLine>
            --add-opens java.base/java.lang=ALL-UNNAMED
            --add-opens java.base/java.lang.invoke=ALL-UNNAMED
            --add-opens java.base/jdk.internal.loader=ALL-UNNAMED
            --add-opens java.base/jdk.internal.misc=ALL-UNNAMED
            --add-opens java.base/sun.nio.fs=ALL-UNNAMED
          </argLine>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-assembly-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>single</goal>
            </goals>
            <configuration>
              <descriptors>
                <descriptor>src/assembly/agent.xml</descriptor>
              </descriptors>
              <finalName>iotrail-agent</finalName>
              <appendAssemblyId>false</appendAssemblyId>
              <attach>false</attach>
              <!-- This is the product, so skipping the release archive must not skip it. -->
              <skipAssembly>false</skipAssembly>
              <!-- The loader reads the nested jars in place. -->
              <recompressZippedFiles>false</recompressZippedFiles>
              <archive>
                <addMavenDescriptor>false</addMavenDescriptor>
                <manifest>
                  <addDefaultImplementationEntries>true</addDefaultImplementationEntries>
                </manifest>
                <manifestEntries>
                  <Premain-Class>dev.iotrail.agent.internal.boot.Agent</Premain-Class>
                  <Agent-Class>dev.iotrail.agent.internal.boot.Agent</Agent-Class>
                  <Can-Redefine-Classes>true</Can-Redefine-Classes>
                  <Can-Retransform-Classes>true</Can-Retransform-Classes>
                </manifestEntries>
              </archive>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
