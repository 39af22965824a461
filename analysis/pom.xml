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

  <artifactId>iotrail-analysis</artifactId>
  <description>Profiles, findings and advice, as values.</description>

  <properties>
    <module.name>iotrail.analysis</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.iotrail</groupId>
      <artifactId>iotrail-replay</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <id>synthetic-trace-for-other-tests</id>
            <goals>
              <goal>test-jar</goal>
            </goals>
            <configuration>
              <includes>
                <include>**/SyntheticTrace*</include>
              </includes>
              <!-- Maven resolves it for cli even when tests are not compiled. -->
              <skip>false</skip>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
