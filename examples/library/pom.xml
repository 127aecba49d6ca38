<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>org.example</groupId>
  <artifactId>library-examples</artifactId>
  <version>1.0</version>
  <description>
    Programs that use hpz as a library. Run them with: mvn compile exec:exec [-Dmain=org.example.paper.AlgorithmOne]
  </description>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <main>org.example.sweep.GainSweep</main>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.hpz</groupId>
      <artifactId>hpz-reach</artifactId>
      <version>0.1.0</version>
    </dependency>
    <dependency>
      <groupId>org.hpz</groupId>
      <artifactId>hpz-plot</artifactId>
      <version>0.1.0</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.5.0</version>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.6.4</version>
        <configuration>
          <executable>${java.home}/bin/java</executable>
          <commandlineArgs>-classpath %classpath ${main}</commandlineArgs>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
