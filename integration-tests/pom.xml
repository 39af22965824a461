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

  <artifactId>iotrail-integration-tests</artifactId>
  <description>Tests of real JVMs under the packaged agent and command, and of the built artifacts.</description>

  <properties>
    <module.name>iotrail.integration.tests</module.name>
    <maven.install.skip>true</maven.install.skip>
    <maven.deploy.skip>true</maven.deploy.skip>
    <maven.source.skip>true</maven.source.skip>
    <maven.javadoc.skip>true</maven.javadoc.skip>
    <!-- The JDK that runs the child JVMs. -->
    <child.java.home>${java.home}</child.java.home>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.iotrail</groupId>
      <artifactId>iotrail-benchmarks</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.iotrail</groupId>
      <artifactId>iotrail-agent</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.iotrail</groupId>
      <artifactId>iotrail-junit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <!-- Or it would come through the junit module, which leaves out its parsers and codecs. -->
      <groupId>dev.iotrail</groupId>
      <artifactId>iotrail-replay</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.5.1</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.microsoft.playwright</groupId>
      <artifactId>playwright</artifactId>
      <version>1.64.0</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.jacoco</groupId>
      <artifactId>org.jacoco.agent</artifactId>
      <version>0.8.16</version>
      <scope>test</scope>
      <classifier>runtime</classifier>
    </dependency>
    <dependency>
      <groupId>com.github.siom79.japicmp</groupId>
      <artifactId>japicmp</artifactId>
      <version>0.27.0</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <skipIfEmpty>true</skipIfEmpty>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <excludedGroups>${excluded.tags}</excludedGroups>
          <!-- Most tests wait for one child JVM, so two at a time fill two cores. -->
          <forkCount>2</forkCount>
          <classesDirectory>${project.build.outputDirectory}</classesDirectory>
          <systemPropertyVariables>
            <iotrail.root>${iotrail.root}</iotrail.root>
            <iotrail.version>${project.version}</iotrail.version>
            <last.release>${last.release}</last.release>
            <maven.home>${maven.home}</maven.home>
            <local.repository>${settings.localRepository}</local.repository>
            <child.java.home>${child.java.home}</child.java.home>
          </systemPropertyVariables>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>integration-test</goal>
              <goal>verify</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
